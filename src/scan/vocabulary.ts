import type { Vocabulary } from "../flags/grammar/grammar.js";
import { looksLikeFlag } from "../text/dashes.js";

const NUMBER_OR_BOOLEAN = /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|true|false)$/;

/** The vocabulary in which every name is a flag, and stands for itself. */
export const anyName: Vocabulary<string> = {
  style: "gnu",
  // Refusing `no-x` has the grammar read it as a negation; refusing digits leaves negative numbers as data.
  find: (name, long) => ((long ? name.startsWith("no-") && name.length > 3 : /[\d.-]/.test(name)) ? undefined : name),
  negatable: () => true,
  takesRest: (_name, rest) => /^[\d.-]/.test(rest),
  takesNext(name, word, next) {
    if (next === undefined) return false;
    return word[1] === "-" ? NUMBER_OR_BOOLEAN.test(next) : word.length === name.length + 1 && !looksLikeFlag(next);
  },
};
