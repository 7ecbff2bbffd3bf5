// The errors for a line that does not lead where it was meant to.
import { hasMethod } from "../commands/command.js";
import { childrenOf, pathOf, type CommandNode } from "../commands/node.js";
import type { Signature } from "../commands/program.js";
import { UsageError } from "../errors.js";
import { Line } from "../flags/line.js";
import { dashHint, quote, quoteWord } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import { readArguments, type Route } from "./route.js";

/** `pnpm run tool -- rm a --dry-run` passes its `--` on, and the flag must not become a file to remove. */
export function refuseEscapedFlags({ line, known }: Route, node: CommandNode): void {
  const unescaped = new Line(line.args);
  readArguments(unescaped, known, node);
  const use = unescaped.uses.find((one) => typeof one !== "string");
  if (!use || line.builtin(known.table)) return;
  const message = `the "--" before the command's name would make ${use.flag.label} an argument; remove the "--"`;
  throw new UsageError(message, { code: "extra-argument" });
}

/** The error for a line that stops short of a command because a flag took that command's name as its value. */
export function forgottenValue({ line, afterName }: Route, node: CommandNode): UsageError | undefined {
  if (hasMethod(node.Class, "run")) return undefined;
  for (const use of line.uses) {
    if (typeof use === "string" || !use.separate || use.index < afterName || !node.children?.has(use.text!)) continue;
    const { label, options } = use.flag;
    const taken = options.secret ? "a command's name" : `the command ${quote(use.text!)}`;
    return new UsageError(`${label} needs a value, and ${taken} follows it`, { code: "missing-value" });
  }
  return undefined;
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

/** The error for a line with more arguments than its command takes. Those after `--` may have a parameter of their own. */
export function surplusArgument({ parameters, strict }: Signature, { args, dashAt }: Line): UsageError | undefined {
  const hasTrailing = !!parameters.at(-1)?.afterDashes;
  const taken = parameters.length - Number(hasTrailing);
  const typed = hasTrailing ? args.slice(0, dashAt) : args;
  return strict && typed.length > taken && !parameters[taken - 1]?.rest ? extraArgument(typed, taken) : undefined;
}

/** The error for the first argument past those that a command takes. */
export function extraArgument(args: readonly string[], taken: number): UsageError {
  return new UsageError(`unexpected argument ${quoteWord(args[taken]!)}${dashHint(args)}`, { code: "extra-argument" });
}
