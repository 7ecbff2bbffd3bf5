import { DefinitionError } from "../../errors.js";
import { nearestTo } from "../../text/suggest.js";
import { addTo } from "./collections.js";
import { expected, int } from "./scalars.js";
import { parseWith, toValueType, type ParseContext, type TypeLike, type ValueType } from "./value-type.js";

/** One of the given words. */
export function choice<const Word extends string>(...words: readonly Word[]): ValueType<Word> {
  if (!words.length) throw new DefinitionError("types.choice() has no words; pass at least one");
  return {
    name: "choice",
    parse: (text) =>
      words.find((word) => word === text) ?? expected(`one of ${words.join(", ")}`, nearestTo(text, words)),
    traits: { kind: "choice", choices: words },
  };
}

/** Text in which the pattern finds a match. To match the whole text, use `^` and `$`. */
export function matching(pattern: RegExp): ValueType<string> {
  // Unlike `test`, `search` keeps no position between calls for a global or sticky pattern.
  const parse = (text: string): string => (text.search(pattern) < 0 ? expected(`text that matches ${pattern}`) : text);
  return { name: "string", parse, traits: { kind: "string", pattern } };
}

/** A whole number from `min` to `max`, both included. */
export function range(min: number, max = Infinity): ValueType<number> {
  if (![min, max].every((bound) => Number.isInteger(bound) || Math.abs(bound) === Infinity) || min > max) {
    throw new DefinitionError(`types.range(${min}, ${max}) needs two whole numbers, the smaller first`);
  }
  const [minimum, maximum] = [min, max].map((bound) => (Number.isFinite(bound) ? bound : undefined));
  const parse = (text: string, context: ParseContext): number => {
    const value = int.parse(text, context);
    return value >= min && value <= max ? value : expected(`a whole number, ${boundsText(minimum, maximum)}`);
  };
  return { name: "int", parse, traits: { kind: "int", minimum, maximum } };
}

/** @internal The bounds of a range in words, if it has any. */
export function boundsText(minimum: number | undefined, maximum: number | undefined): string | undefined {
  if (maximum === undefined) return minimum === undefined ? undefined : `${minimum} or more`;
  return minimum === undefined ? `${maximum} or less` : `from ${minimum} to ${maximum}`;
}

/** How the text of a list or a map is divided. */
export interface ListOptions {
  /** Splits each value here. */
  separator?: string;
  /** Drops the spaces around each item. */
  trim?: boolean;
}

/** A list that grows each time its flag is given; with a `separator`, each value is also split there. */
/*@__NO_SIDE_EFFECTS__*/
export function list<T>(type: TypeLike<T>, options?: ListOptions): ValueType<T[]> {
  const item = toValueType(type);
  const { separator, trim } = options ?? {};
  return {
    name: item.name,
    parse(text, context) {
      const texts = separator ? (text ? text.split(separator) : []) : [text];
      return texts.map((one) => parseWith(item, trim ? one.trim() : one, context));
    },
    complete: item.complete?.bind(item),
    ordered: item.ordered,
    traits: { kind: "custom", ...item.traits, isKeyed: false, item, separator, trim: trim || undefined },
  };
}

/** An object that gains a key each time its flag is given `key=value`; with a `separator`, each text is split there first. */
export function map<T>(type: TypeLike<T>, options?: ListOptions): ValueType<Record<string, T>> {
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
    traits: {
      kind: "custom",
      isKeyed: true,
      item,
      separator: options?.separator,
      trim: options?.trim || undefined,
      waits: item.traits?.waits,
    },
  };
  return keyed;
}

function parseEntry<T>(item: ValueType<T>, text: string, context: ParseContext): [string, T] {
  const equals = text.indexOf("=");
  if (equals < 1) expected("key=value");
  return [text.slice(0, equals), parseWith(item, text.slice(equals + 1), context)];
}
