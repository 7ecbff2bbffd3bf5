import { hasMethod } from "../commands/command.js";
import { findChild, rootOf, type CommandNode } from "../commands/node.js";
import { actionIn, builtinIn } from "../flags/line.js";
import type { LineRequest, RoutedLine } from "./parsed-line.js";
import { escapedFlag, hasHelpWord, isLost, unknownCommand } from "./problems.js";

/** What a line asks of cmdrule itself, if anything. */
export function requestOf(line: RoutedLine): LineRequest | undefined {
  const builtin = builtinIn(line);
  if (hasHelpWord(line)) return { kind: "help", by: builtin ? "flag" : "word" };
  if (isLost(line) || (line.isEscaped && escapedFlag(line))) return undefined;
  const flag = builtin === "help" ? undefined : actionIn(line);
  if (flag) return { kind: "action", flag };
  if (builtin) return { kind: builtin, by: "flag" };
  if (hasMethod(line.command.Class, "run")) return undefined;
  return { kind: line.command.kind === "version" ? "version" : "help", by: "command" };
}

/** The command or topic that the words after `help` name, if the line has such words; it throws for an unknown one. */
export async function subjectAfterHelp(line: RoutedLine): Promise<CommandNode | undefined> {
  const { command, named, args } = line;
  if (command.kind === "help") return descend(rootOf(command), args);
  return hasHelpWord(line) ? descend(named, args.slice(1)) : undefined;
}

async function descend(parent: CommandNode, [word, ...rest]: readonly string[]): Promise<CommandNode> {
  if (word === undefined) return parent;
  const child = await findChild(parent, word);
  if (!child) throw unknownCommand(word, parent);
  return descend(child, rest);
}
