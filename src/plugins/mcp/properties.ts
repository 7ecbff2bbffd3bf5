// Common clients refuse every tool if one property has a name outside this pattern.
import type { Schema } from "../shared/input-schema.js";

const VALID = /^[\w.-]{1,64}$/;
const LONGEST = 64;

/** A schema whose properties have names that clients accept, and the way back from input under those names. */
export function withValidNames(schema: Schema): { schema: Schema; restore: (input: Schema) => Schema } {
  const { properties, required } = schema as { properties: Schema; required?: string[] };
  const taken = new Set(Object.keys(properties).filter((name) => VALID.test(name)));
  const renamed = new Map(Object.keys(properties).map((name) => [name, VALID.test(name) ? name : claim(name, taken)]));
  const original = new Map([...renamed].map(([name, valid]) => [valid, name]));
  return {
    schema: {
      ...schema,
      properties: renameKeys(properties, renamed),
      ...(required && { required: required.map((name) => renamed.get(name)) }),
    },
    restore: (input) => renameKeys(input, original),
  };
}

function claim(name: string, taken: Set<string>): string {
  const stem = name.replace(/[^\w.-]/gu, "_");
  for (let count = 1; ; count++) {
    const ending = count > 1 ? `_${count}` : "";
    const candidate = stem.slice(0, LONGEST - ending.length) + ending;
    if (taken.size < taken.add(candidate).size) return candidate;
  }
}

function renameKeys(record: Schema, names: Map<string, string>): Schema {
  return Object.fromEntries(Object.entries(record).map(([name, value]) => [names.get(name) ?? name, value]));
}
