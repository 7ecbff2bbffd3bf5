import { hasMethod } from "../commands/command.js";
import { childrenOf, pathOf, type CommandNode } from "../commands/node.js";
import { UsageError } from "../errors.js";
import { Line } from "../flags/line.js";
import type { ParseContext } from "../flags/types/value-type.js";
import { dashHint, quote, quoteWord } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import { readArguments, type Route } from "./route.js";

/** What a line asks for instead of a command's `run`. */
export type Request = "help" | "version" | "action";

/**
 * Gives the flags what the line says, and tells what it asks of cmdrule itself, if anything.
 * A built-in flag or an action is answered whatever else is wrong with the flags.
 */
export function interpret(routed: Route, node: CommandNode, context: ParseContext): Request | undefined {
  const { line, known, named, unsure } = routed;
  if (hasHelpWord(routed, node)) return "help";
  const isLost = line.args.length > 0 && expectsCommand(node, named);
  if (routed.isEscaped || (isLost && line.dashAt === 0)) refuseEscapedFlags(routed, node);
  if (isLost && !unsure)
    throw forgottenValue(routed, node) ?? unknownCommand(line.args[0]!, node.children ? node : named);
  const builtin = isLost ? undefined : line.builtin(known.table);
  if (builtin !== "help" && !isLost && line.action()) {
    line.assignWherePossible(known, context);
    return "action";
  }
  if (builtin) return builtin as Request;
  line.assign(known, context);
  if (hasMethod(node.Class, "run")) return undefined;
  const forgotten = forgottenValue(routed, node);
  if (forgotten) throw forgotten;
  if (node.kind !== "version") return "help";
  if (line.args.length) throw extraArgument(line.args, 0);
  return "version";
}

/** Whether `help` stands where a subcommand should, as in `prog issue help`, in a program that has our `help`. */
export function hasHelpWord({ line, named, unsure }: Route, node: CommandNode): boolean {
  if (line.args[0] !== "help" || line.dashAt === 0 || unsure || !expectsCommand(node, named)) return false;
  let root = named;
  while (root.parent) root = root.parent;
  return root.children?.get("help")?.kind === "help";
}

/** Whether a word here could only have been meant as a command's name. */
export function expectsCommand(node: CommandNode, named: CommandNode): boolean {
  if (hasMethod(node.Class, "run")) return !node.words.length && (!!node.children || node !== named);
  return node.kind !== "help" && node.kind !== "version";
}

/** `pnpm run tool -- rm a --dry-run` passes its `--` on, and the flag must not become a file to remove. */
function refuseEscapedFlags({ line, known }: Route, node: CommandNode): void {
  const unescaped = new Line(line.args);
  readArguments(unescaped, known, node);
  const use = unescaped.uses.find((one) => typeof one !== "string");
  if (!use || line.builtin(known.table)) return;
  const message = `the "--" before the command's name would make ${use.flag.label} an argument; remove the "--"`;
  throw new UsageError(message, { code: "extra-argument" });
}

/** The error for a line that stops short of a command because a flag took that command's name as its value. */
function forgottenValue({ line, afterName }: Route, node: CommandNode): UsageError | undefined {
  if (hasMethod(node.Class, "run")) return undefined;
  for (const use of line.uses) {
    if (typeof use === "string" || !use.separate || use.index < afterName || !node.children?.has(use.text!)) continue;
    const { label, options } = use.flag;
    const taken = options.secret ? "a command's name" : `the command ${quote(use.text!)}`;
    return new UsageError(`${label} needs a value, and ${taken} follows it`, { code: "missing-value" });
  }
  return undefined;
}

/** The child that a word names; it throws for any other word. */
export function childOf(parent: CommandNode, word: string): CommandNode {
  const child = parent.children?.get(word);
  if (!child) throw unknownCommand(word, parent);
  return child;
}

/** The error for a word that names none of a command's children. */
export function unknownCommand(word: string, parent: CommandNode): UsageError {
  const names = childrenOf(parent).flatMap(({ name, options }) =>
    options.hidden ? [] : [name, ...(options.aliases ?? [])],
  );
  const where = parent.parent ? ` in "${pathOf(parent).join(" ")}"` : "";
  return new UsageError(`unknown command ${quoteWord(word)}${where}${dashHint([word]) || didYouMean(word, names)}`, {
    code: "unknown-command",
  });
}

/** The error for the first argument past those that a command takes. */
export function extraArgument(args: readonly string[], taken: number): UsageError {
  return new UsageError(`unexpected argument ${quoteWord(args[taken]!)}${dashHint(args)}`, { code: "extra-argument" });
}
