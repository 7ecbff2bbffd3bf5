import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { FlagToken, Token } from "../flags/grammar/grammar.js";
import type { KnownFlags } from "../flags/grammar/known-flags.js";

/** Gives a parent's local flag to the selected command's flag of that name, as in `remote -v add`, or makes it unknown. */
export function handDownLocalFlags(tokens: Token<DeclaredFlag>[], known: KnownFlags): void {
  const { table } = known;
  tokens.forEach((token, index) => {
    if (token.kind === "unknown" || !token.flag.options.local || table.flags.includes(token.flag)) return;
    const flag = table.find(token.name);
    const word = (token.name.length > 1 ? table.dashes : "-") + (token.negated ? "no-" : "") + token.name;
    tokens[index] = flag && readsAlike(token, flag, known) ? { ...token, flag } : { kind: "unknown", word };
  });
}

/** Whether another flag would have taken the same words. */
function readsAlike(token: FlagToken<DeclaredFlag>, flag: DeclaredFlag, known: KnownFlags): boolean {
  const { text, separate, negated, continues } = token;
  if (negated) return flag.isNegatable;
  if (continues) return known.takesMore(flag, text);
  return separate ? known.takesNext(flag, "", text) : text !== undefined || !flag.needsValue;
}
