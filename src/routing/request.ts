import { hasMethod } from "../commands/command.js";
import type { CommandNode } from "../commands/node.js";
import type { ParseContext } from "../flags/types/value-type.js";
import { extraArgument, forgottenValue, refuseEscapedFlags, unknownCommand } from "./mistakes.js";
import type { Route } from "./route.js";

/** What a line asks for instead of a command's `run`. */
export type Request = "help" | "version" | "action";

/**
 * Gives the flags what the line says, and tells what it asks of cmdrule itself, if anything.
 * A built-in flag or an action is answered whatever else is wrong with the flags.
 */
export function interpret(routed: Route, node: CommandNode, context: ParseContext): Request | undefined {
  const { line, known } = routed;
  if (hasHelpWord(routed, node)) return "help";
  if (routed.isEscaped) refuseEscapedFlags(routed, node);
  if (isLost(routed, node)) refuseLostLine(routed, node, context);
  const builtin = line.builtin(known.table) as Request | undefined;
  if (builtin !== "help" && line.action()) {
    line.assignWherePossible(known, context);
    return "action";
  }
  if (builtin) return builtin;
  line.assign(known, context);
  return hasMethod(node.Class, "run") ? undefined : requestWithoutRun(routed, node);
}

/** The command or topic that the words after `help` name, if the line has such words; it throws for an unknown one. */
export function subjectAfterHelp(routed: Route, node: CommandNode): CommandNode | undefined {
  const { line, named } = routed;
  if (node.kind === "help") return line.args.reduce(childOf, rootOf(node));
  return hasHelpWord(routed, node) ? line.args.slice(1).reduce(childOf, named) : undefined;
}

/** Whether the line has a word that names no command, where it could only have been meant as one. */
export function isLost({ line, named }: Route, node: CommandNode): boolean {
  if (!line.args.length) return false;
  if (hasMethod(node.Class, "run")) return !node.words.length && (!!node.children || node !== named);
  return node.kind !== "help" && node.kind !== "version";
}

/** Whether `help` stands where a subcommand should, as in `prog issue help`, in a program that has our `help`. */
function hasHelpWord(routed: Route, node: CommandNode): boolean {
  const { line, unsure } = routed;
  if (line.args[0] !== "help" || line.dashAt === 0 || unsure || !isLost(routed, node)) return false;
  return rootOf(node).children?.get("help")?.kind === "help";
}

/** Throws the likeliest cause of a word that names no command. */
function refuseLostLine(routed: Route, node: CommandNode, context: ParseContext): never {
  const { line, known, named, unsure } = routed;
  if (line.dashAt === 0) refuseEscapedFlags(routed, node);
  // The word may be the value of a flag that is unknown, which is then the mistake to name.
  if (unsure) line.assign(known, context);
  throw forgottenValue(routed, node) ?? unknownCommand(line.args[0]!, node.children ? node : named);
}

/** A group or a topic that is named alone asks for its page. */
function requestWithoutRun(routed: Route, node: CommandNode): Request {
  const forgotten = forgottenValue(routed, node);
  if (forgotten) throw forgotten;
  if (node.kind !== "version") return "help";
  if (routed.line.args.length) throw extraArgument(routed.line.args, 0);
  return "version";
}

function rootOf(node: CommandNode): CommandNode {
  return node.parent ? rootOf(node.parent) : node;
}

function childOf(parent: CommandNode, word: string): CommandNode {
  const child = parent.children?.get(word);
  if (!child) throw unknownCommand(word, parent);
  return child;
}
