import { DefinitionError } from "../../errors.js";
import { didYouMean } from "../../text/suggest.js";
import { expected, scalar } from "./scalars.js";
import { parseWith, toValueType, type TypeLike, type ValueType } from "./value-type.js";

/** One of the given words. */
export function choice<const Word extends string>(...words: readonly Word[]): ValueType<Word> {
  if (!words.length) throw new DefinitionError("types.choice() has no words; pass at least one");
  return {
    name: "choice",
    parse: (text) =>
      words.find((word) => word === text) ?? expected(`one of ${words.join(", ")}${didYouMean(text, words)}`),
    traits: { kind: "choice", choices: words },
  };
}

/** Text in which the pattern finds a match; anchor the pattern to hold all of the text to it. */
export function matching(pattern: RegExp): ValueType<string> {
  // Unlike `test`, `search` keeps no position between calls for a global or sticky pattern.
  return scalar("string", (text) => (text.search(pattern) < 0 ? expected(`text that matches ${pattern}`) : text));
}

/** A list that grows each time its flag is given; with a `separator`, each value is also split there. */
export function list<T>(type: TypeLike<T>, options?: { separator?: string }): ValueType<T[]> {
  const item = toValueType(type);
  const separator = options?.separator;
  return {
    name: item.name,
    parse(text, context) {
      const texts = separator ? (text ? text.split(separator) : []) : [text];
      return texts.map((one) => parseWith(item, one, context));
    },
    complete: item.complete?.bind(item),
    traits: { kind: "custom", ...item.traits, item, separator },
  };
}
