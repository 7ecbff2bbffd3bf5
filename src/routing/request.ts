import { hasMethod } from "../commands/command.js";
import { rootOf, type CommandNode } from "../commands/node.js";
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
export function subjectAfterHelp(line: RoutedLine): CommandNode | undefined {
  const { command, named, args } = line;
  if (command.kind === "help") return args.reduce(childOf, rootOf(command));
  return hasHelpWord(line) ? args.slice(1).reduce(childOf, named) : undefined;
}

function childOf(parent: CommandNode, word: string): CommandNode {
  const child = parent.children?.get(word);
  if (!child) throw unknownCommand(word, parent);
  return child;
}
