import { hasMethod } from "../commands/command.js";
import { childrenOf, pathOf, type CommandNode } from "../commands/node.js";
import { UsageError } from "../errors.js";
import { readLine, requestedBuiltin } from "../flags/sources.js";
import { dashHint, quoteWord } from "../text/escape.js";
import { didYouMean } from "../text/suggest.js";
import type { Route } from "./route.js";
import type { Trail } from "./trail.js";

/** What a line asks for instead of a command's `run`. */
export type Request = "help" | "version";

/** What the line asks of cmdrule itself, if anything. It throws for a word that names no command. */
export function requestOf({ node, table, host }: Trail, { line, named, unsure }: Route): Request | undefined {
  const runs = hasMethod(node.Class, "run");
  const stray = line.args[0];
  const expectsCommand = runs
    ? !node.words.length && (node.children || node !== named)
    : node.kind !== "help" && node.kind !== "version";
  if (stray !== undefined && expectsCommand) {
    readLine(line, table, host, unsure ? undefined : unknownCommand(stray, node.children ? node : named));
  }
  const builtin = requestedBuiltin(line, table) as Request | undefined;
  if (builtin || runs) return builtin;
  readLine(line, table, host);
  if (node.kind !== "version") return "help";
  if (stray !== undefined) throw extraArgument(line.args, 0);
  return "version";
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
