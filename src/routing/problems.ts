// What can be wrong with a line beside its flags: it may not lead where it was meant to, or have too many arguments.
import { hasMethod } from "../commands/command.js";
import { childAt, childrenOf, fullNameOf, isHidden, rootOf, type CommandNode } from "../commands/node.js";
import { signatureOf, type ApplicationOptions } from "../commands/program.js";
import { usageError, type UsageError } from "../errors.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { builtinIn } from "../flags/grammar/line.js";
import { flagProblems, type Problem } from "../flags/grammar/problems.js";
import { Tokenizer } from "../flags/grammar/tokenizer.js";
import { dashHint, quote, quoteWord } from "../text/escape.js";
import { nearestTo, suggesting } from "../text/suggest.js";
import { readArguments } from "./names.js";
import type { RoutedLine } from "./parsed-line.js";

/** All the problems of a line, the likeliest cause first. */
export function problemsOf(line: RoutedLine, options: ApplicationOptions): Problem[] {
  const { tokens, known, args, command, named } = line;
  const problems = flagProblems(tokens, known);
  if (hasHelpWord(line)) return problems;

  const isUnknownCommand = namesUnknownCommand(line);
  const escaped = line.isEscaped || (isUnknownCommand && line.dashAt === 0) ? escapedFlag(line) : undefined;
  if (escaped) {
    const message = `the "--" before the command's name would make ${escaped.label} an argument; remove the "--"`;
    return [{ kind: "extra-argument", at: 0, error: () => usageError("extra-argument", message, {}) }];
  }

  const at = tokens.length;
  const [word = ""] = args;
  const last =
    forgottenValue(line) ??
    (isUnknownCommand
      ? { kind: "unknown-command", at, error: () => unknownCommand(word, command.children ? command : named) }
      : surplusArgument(line, options));
  if (!last) return problems;
  // After an unknown flag, a word that names no command may be that flag's value.
  return isUnknownCommand && !line.hasEarlyUnknownFlag ? [{ ...last, at: 0 }, ...problems] : [...problems, last];
}

/** Whether the line has a word that names no command, where it could only have been meant as one. */
export function namesUnknownCommand({ args, command, named }: RoutedLine): boolean {
  if (!args.length) return false;
  if (hasMethod(command.Class, "run")) return !command.words.length && (!!command.children || command !== named);
  return command.kind !== "help" && command.kind !== "version";
}

/** Whether `help` stands where a subcommand should, as in `prog issue help`, in a program that has our `help`. */
export function hasHelpWord(line: RoutedLine): boolean {
  if (line.args[0] !== "help" || line.dashAt === 0 || line.hasEarlyUnknownFlag || !namesUnknownCommand(line))
    return false;
  return rootOf(line.command).children?.get("help")?.kind === "help";
}

/** `pnpm run tool -- rm a --dry-run` passes its `--` on. This finds the flag that must not become a file to remove. */
export function escapedFlag(line: RoutedLine): DeclaredFlag | undefined {
  if (builtinIn(line)) return undefined;
  const unescaped = new Tokenizer<DeclaredFlag>(line.args);
  readArguments(unescaped, line.known, line.command);
  return unescaped.tokens.find((token) => token.kind === "flag")?.flag;
}

/** The line stops short of a command, because a flag took that command's name as its value. */
function forgottenValue({ tokens, command, afterName }: RoutedLine): Problem | undefined {
  if (hasMethod(command.Class, "run")) return undefined;
  for (const token of tokens) {
    if (token.kind === "unknown" || !token.separate || token.index < afterName) continue;
    const { text = "", flag } = token;
    if (flag.options.verbatim || !childAt(command, text)) continue;
    const taken = flag.options.secret ? "a command's name" : `the command ${quote(text)}`;
    const message = `${flag.label} needs a value, and ${taken} follows it`;
    return { kind: "missing-value", at: tokens.length, error: () => usageError("missing-value", message, {}) };
  }
  return undefined;
}

/** The line has more arguments than its command takes. Those after `--` may have a parameter of their own. */
function surplusArgument(
  { command, tokens, args, dashAt }: RoutedLine,
  options: ApplicationOptions,
): Problem | undefined {
  if (command.kind === "help") return undefined;
  const { parameters, strict } = signatureOf(command, options);
  const hasTrailing = !!parameters.at(-1)?.afterDashes;
  const taken = parameters.length - Number(hasTrailing);
  const typed = hasTrailing ? args.slice(0, dashAt) : args;
  const word = typed[taken];
  if (word === undefined || !strict || parameters.slice(0, taken).some(({ rest }) => rest)) return undefined;
  const error = (): UsageError =>
    usageError("extra-argument", `unexpected argument ${quoteWord(word)}${dashHint(typed)}`, { words: [word] });
  return { kind: "extra-argument", at: tokens.length, error };
}

/** The error for a word that names none of a command's children. */
export function unknownCommand(word: string, parent: CommandNode): UsageError {
  const names = childrenOf(parent).flatMap((child) =>
    isHidden(child) ? [] : [child.name, ...(child.options.aliases ?? [])],
  );
  const lead = parent.parent && parent.separator ? fullNameOf(parent) + parent.separator : "";
  const where = parent.parent && !lead ? ` in "${fullNameOf(parent)}"` : "";
  const hint = dashHint([word]);
  const suggestions = hint ? [] : nearestTo(word, names).map((name) => lead + name);
  const message = `unknown command ${quoteWord(lead + word)}${where}${hint}${suggesting(suggestions)}`;
  return usageError("unknown-command", message, { words: [word], suggestions });
}
