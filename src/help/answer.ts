// The way in to help: finds which page a line asks for, describes only what that page shows, and lays it out.
import type { CommandDescription } from "../commands/description.js";
import { loadLevel, type CommandNode } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { DefinitionError, messageOf } from "../errors.js";
import { assignPluginFlags } from "../flags/grammar/assign.js";
import { describeEntered, describeInheritance } from "../inspect/describe.js";
import type { Invocation } from "../routing/invocation.js";
import type { LineRequest, ParsedLine } from "../routing/parsed-line.js";
import { subjectAfterHelp } from "../routing/request.js";
import { asLine, escapeControls } from "../text/escape.js";
import { layOut, type Block } from "./layout.js";
import { commandPage, compactOverview, isSingleCommand, overview } from "./pages.js";
import { terminalFor, type Terminal } from "./terminal.js";

/** The text that answers a request for help or for the version. */
export async function answer(
  { kind, by }: Exclude<LineRequest, { kind: "action" }>,
  dispatched: Invocation,
  line: ParsedLine,
): Promise<string> {
  const { name, version } = dispatched.program;
  if (kind === "version") return `${name} v${version.replace(/^v(?=\d)/, "")}\n`;
  // Help leaves the line's flags alone, unless one of them may decide on colour or on how a failure is printed.
  const readsFlags = by !== "command" && dispatched.hooks.some((plugin) => typeof plugin.color === "function");
  if (readsFlags) assignPluginFlags(line, dispatched.host);
  try {
    const invocation = dispatched.fresh();
    await invocation.start();
    await invocation.goTo(await subjectOf(dispatched, line));
    return await pageOf(invocation, terminalFor(dispatched, "stdout"));
  } catch (error) {
    if (by !== "command" && !readsFlags) assignPluginFlags(line, dispatched.host);
    throw error;
  }
}

/** The page of the command that an invocation stands at. Commands below it may be entered on the way. */
export async function pageOf(invocation: Invocation, terminal: Terminal): Promise<string> {
  const { program, host } = invocation;
  for (const failure of await loadLevel(invocation.node)) {
    host.write("stderr", `${program.name}: warning: ${escapeControls(messageOf(failure))}\n`);
  }
  const command = await describeEntered(invocation, { enters: (node) => showsFlags(node, program) });
  const text = layOut(blocksOf(command, invocation), terminal);
  if (!program.options.formatHelp) return text;
  const page: unknown = await program.options.formatHelp(text, command);
  if (typeof page !== "string") throw new DefinitionError("formatHelp gave no text; return the page to print");
  return asLine(page);
}

/** Whether the first page shows a command's flags. */
function showsFlags(node: CommandNode, { root, options }: Program): boolean {
  if (node.parent !== root || node.options.hidden) return false;
  return options.overview === "compact" ? node === root.defaultCommand : !node.lazy && !node.children;
}

function blocksOf(command: CommandDescription, invocation: Invocation): Block[] {
  const { name, options } = invocation.program;
  const { style } = invocation.table;
  if (command.path.length) return commandPage(name, command, style, describeInheritance(invocation));
  if (!isSingleCommand(command)) return (options.overview === "compact" ? compactOverview : overview)(command, style);
  const commands = command.commands.filter(({ origin, hidden }) => origin !== "builtin" && !hidden);
  return commandPage(name, { ...command, commands }, style);
}

/** The command that was named; or its default, once the line has given that a flag or an argument. */
async function subjectOf({ node, steps }: Invocation, line: ParsedLine): Promise<CommandNode> {
  const { named, args, tokens } = line;
  const subject = await subjectAfterHelp(line);
  if (subject) return subject;
  const unnamedFlags = steps.slice(steps.findIndex((step) => step.node === named) + 1).flatMap(({ flags }) => flags);
  const addressed = args.length || tokens.some((token) => token.kind === "flag" && unnamedFlags.includes(token.flag));
  return addressed ? node : named;
}
