// The way in to help: finds which page a line asks for, describes only what that page shows, and lays it out.
import { pathOf, type CommandNode } from "../commands/node.js";
import { describeEntered, inheritedFlags } from "../inspect/describe.js";
import { unknownCommand } from "../routing/request.js";
import type { Route } from "../routing/route.js";
import type { Trail } from "../routing/trail.js";
import { layOut } from "./layout.js";
import { commandPage, overview } from "./pages.js";
import { terminalOf } from "./terminal.js";

/** The text that answers a request for help or for the version. */
export async function answer(request: "help" | "version", dispatched: Trail, routed: Route): Promise<string> {
  const { name, version, options, root } = dispatched.program;
  if (request === "version") return `${name} v${version.replace(/^v(?=\d)/, "")}\n`;

  const trail = dispatched.fresh();
  await trail.start();
  for (const word of pathOf(subjectOf(dispatched, routed))) await trail.enter(trail.node.children!.get(word)!);
  const atRoot = trail.node === root;
  const showsFlags = (node: CommandNode): boolean =>
    node.parent === root && options.overview !== "compact" && !node.lazy && !node.options.hidden && !node.children;
  const command = await describeEntered(trail, { enters: showsFlags });
  const { style } = trail.table;
  const blocks = atRoot ? overview(command, style) : commandPage(name, command, inheritedFlags(trail), style);
  return layOut(blocks, terminalOf(trail.host));
}

/** The command that was named; or its default, once the line has given that a flag or an argument. */
function subjectOf({ node, steps, program }: Trail, { line, named }: Route): CommandNode {
  if (node.kind === "help") return line.args.reduce(childOf, program.root);
  const unnamedFlags = steps.slice(steps.findIndex((step) => step.node === named) + 1).flatMap(({ flags }) => flags);
  const addressed =
    line.args.length || line.uses.some((use) => typeof use === "object" && unnamedFlags.includes(use.flag));
  return addressed ? node : named;
}

function childOf(parent: CommandNode, word: string): CommandNode {
  const child = parent.children?.get(word);
  if (!child) throw unknownCommand(word, parent);
  return child;
}
