// Gives the flags the values that a line has for them.
import type { DeclaredFlag } from "../values/declared-flag.js";
import type { FlagToken } from "./grammar.js";
import type { TokenizedLine } from "./line.js";
import { problemOf, type Problem } from "./problems.js";
import type { ParseContext } from "../types/value-type.js";

/** Assigns the tokens in order, and throws at the first value that is refused or at the first problem. */
export function assignFlags(line: TokenizedLine, [problem]: readonly Problem[], context: ParseContext): void {
  let reached = 0;
  try {
    for (const token of line.tokens) {
      if (reached === problem?.at) break;
      reached++;
      if (token.kind === "flag") assignToken(token, context);
    }
    if (problem) throw problem.error();
  } catch (error) {
    assignPluginFlags({ ...line, tokens: line.tokens.slice(reached) }, context);
    throw error;
  }
}

/** Assigns the plugins' flags of a line that has failed, since one of them may say how a failure is printed. */
export function assignPluginFlags(line: TokenizedLine, context: ParseContext): void {
  const tokens = line.tokens.filter((token) => token.kind === "flag" && token.flag.origin === "plugin");
  assignWherePossible({ ...line, tokens }, context);
}

/** Assigns the tokens that are in order, and passes over the others. */
export function assignWherePossible({ tokens, known }: TokenizedLine, context: ParseContext): void {
  for (const token of tokens) {
    try {
      if (token.kind === "flag" && !problemOf(token, known)) assignToken(token, context);
    } catch {
      // The line is answered without it.
    }
  }
}

/** Gives one token to its flag. */
export function assignToken({ flag, negated, text }: FlagToken<DeclaredFlag>, context: ParseContext): void {
  if (negated) flag.negate("argv", context);
  else flag.assign(text, "argv", context);
}
