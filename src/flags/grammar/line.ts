import type { DeclaredFlag } from "../values/declared-flag.js";
import type { Token } from "./grammar.js";
import type { KnownFlags } from "./known-flags.js";

/** The words of a line, sorted into flags and arguments. Nothing in it has been converted. */
export interface TokenizedLine {
  readonly argv: readonly string[];
  /** The flags, in the order typed. */
  readonly tokens: readonly Token<DeclaredFlag>[];
  readonly args: string[];
  /** The index among the arguments where `--` stood. */
  readonly dashAt: number | undefined;
  /** Whether a further word could only be an argument. */
  readonly flagsEnded: boolean;
  /** The flags in force at the end of the line. */
  readonly known: KnownFlags;
}

/** The built-in flag that a line uses, if any; help comes before the version. */
export function builtinIn({ tokens, known }: Pick<TokenizedLine, "tokens" | "known">): "help" | "version" | undefined {
  let requested: "version" | undefined;
  for (const token of tokens) {
    // In GNU style `-help` is a bundle that fails, and still a plain call for help.
    if (token.kind === "unknown" && token.word === "-help" && !known.table.lookup("help")) return "help";
    if (token.kind === "unknown" || token.flag.origin !== "builtin") continue;
    if (token.flag.name === "help") return "help";
    requested = "version";
  }
  return requested;
}

/** The first action that a line gives, if any. */
export function actionIn({ tokens }: TokenizedLine): Action | undefined {
  for (const token of tokens) {
    if (token.kind === "flag" && token.flag.action && token.text === undefined) return token.flag as Action;
  }
  return undefined;
}

/** A flag that answers the line by itself. */
export type Action = DeclaredFlag & { action: () => unknown };
