import { hasMethod } from "../commands/command.js";
import { rootOf, type CommandNode } from "../commands/node.js";
import { actionIn, builtinIn } from "../flags/grammar/line.js";
import { wordsOf } from "../text/words.js";
import { longestName } from "./lookup.js";
import type { LineRequest, RoutedLine } from "./parsed-line.js";
import { escapedFlag, hasHelpWord, namesUnknownCommand, unknownCommand } from "./problems.js";

/** What a line asks of cmdrule itself, if anything. */
export function requestOf(line: RoutedLine): LineRequest | undefined {
  const builtin = builtinIn(line);
  if (hasHelpWord(line)) return { kind: "help", by: builtin ? "flag" : "word" };
  if (namesUnknownCommand(line) || (line.isEscaped && escapedFlag(line))) return undefined;
  const flag = builtin === "help" ? undefined : actionIn(line);
  if (flag) return { kind: "action", flag };
  if (builtin) return { kind: builtin, by: "flag" };
  if (hasMethod(line.command.Class, "run")) return undefined;
  return { kind: line.command.kind === "version" ? "version" : "help", by: "command" };
}

/** The command or topic that the words after `help` name, if the line has such words; it throws for an unknown one. */
export async function subjectAfterHelp(line: RoutedLine): Promise<CommandNode | undefined> {
  const { command, named, args } = line;
  if (command.kind === "help") return commandNamed(rootOf(command), args);
  return hasHelpWord(line) ? commandNamed(named, args.slice(1)) : undefined;
}

/** The command or topic that some words name, through an alias too. It throws for an unknown one. */
export async function commandNamed(parent: CommandNode, words: readonly string[]): Promise<CommandNode> {
  const { node, length } = await longestName(words, parent);
  const word = words[length];
  if (!node.alias || node.children) {
    if (word !== undefined) throw unknownCommand(word, node);
    return node;
  }
  const { node: target } = await longestName(wordsOf(node.alias.target), rootOf(node));
  return word === undefined || target.alias ? target : commandNamed(target, words.slice(length));
}
