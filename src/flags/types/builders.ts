import { DefinitionError } from "../../errors.js";
import { didYouMean } from "../../text/suggest.js";
import { addTo } from "./collections.js";
import { expected } from "./scalars.js";
import { parseWith, toValueType, type ParseContext, type TypeLike, type ValueType } from "./value-type.js";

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
  const parse = (text: string): string => (text.search(pattern) < 0 ? expected(`text that matches ${pattern}`) : text);
  return { name: "string", parse, traits: { kind: "string", pattern } };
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
    traits: { kind: "custom", ...item.traits, isKeyed: false, item, separator },
  };
}

/** An object that gains a key each time its flag is given `key=value`; with a `separator`, each text is split there first. */
export function map<T>(type: TypeLike<T>, options?: { separator?: string }): ValueType<Record<string, T>> {
  const item = toValueType(type);
  const entries = list<[string, T]>(
    { name: "entry", parse: (text, context) => parseEntry(item, text, context) },
    options,
  );
  const keyed: ValueType<Record<string, T>> = {
    name: "key=value",
    parse(text, context) {
      const all = {};
      for (const [key, value] of entries.parse(text, context)) addTo(all, { [key]: value }, keyed);
      return all;
    },
    traits: { kind: "custom", isKeyed: true, item, separator: options?.separator },
  };
  return keyed;
}

function parseEntry<T>(item: ValueType<T>, text: string, context: ParseContext): [string, T] {
  const equals = text.indexOf("=");
  if (equals < 1) expected("key=value");
  return [text.slice(0, equals), parseWith(item, text.slice(equals + 1), context)];
}
