import { hasMethod, type CommandClass } from "../commands/command.js";
import type { CommandDescription } from "../commands/description.js";
import { childrenOf, pathOf, type CommandNode } from "../commands/node.js";

/** What a usage line needs to know of a command. */
export type Outline = Pick<CommandDescription, "path" | "kind" | "usage" | "separator"> & { readonly nests: boolean };

/** The shape of a command, which can be had without building it. */
export function outline(node: CommandNode, loaded = true): Outline {
  const kind = kindOf(node, loaded ? node.Class : undefined);
  // Beside a root that runs, `help` and `version` alone do not make it a program of commands.
  const nests = childrenOf(node).some(
    (child) => kind === "group" || (child.origin !== "builtin" && child.kind !== "topic"),
  );
  return { path: pathOf(node), kind, usage: node.usage, separator: node.separator, nests };
}

function kindOf({ kind, lazy, children, usage }: CommandNode, Class: CommandClass | undefined): Outline["kind"] {
  if (kind === "topic") return kind;
  if (kind === "help" || kind === "version" || hasMethod(Class, "run")) return "command";
  return lazy && !Class && (usage || !children) ? "command" : "group";
}
