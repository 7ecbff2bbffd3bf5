import { hasDash } from "../../flags/grammar.js";
import type { FlagDescription, TypeDescription } from "../../index.js";
import { settableFlags, type Placed } from "../input-schema.js";

/** The command line for a call whose input fits the schema. No value on it can be read as a flag or a command. */
export function argvOf(placed: Placed, input: Record<string, unknown>): string[] {
  const given = new Map(Object.entries(input));
  const flags = [...settableFlags(placed)].flatMap(([name, flag]) =>
    given.has(name) ? flagWords(flag, given.get(name)) : [],
  );
  const args: string[] = [];
  let skipped: string | undefined;
  for (const { name, type, rest } of placed.command.args) {
    const values = !given.has(name) ? [] : rest ? (given.get(name) as unknown[]) : [given.get(name)];
    if (!values.length) skipped ??= name;
    else if (skipped) throw new Error(`"${name}" comes after "${skipped}" on the command line, so give that too`);
    for (const value of values) args.push(textOf(value, type));
  }
  return [...placed.command.path, ...flags, "--", ...args];
}

function flagWords(flag: FlagDescription, value: unknown): string[] {
  const { name, type, default: initial, implicit, negated } = flag;
  const isEmptied = negated === "" && type.list && Array.isArray(value) && !value.length;
  if (isEmptied || (value === false && negated !== undefined)) return [`--no-${name}`];
  if (value === true && implicit === true) return [`--${name}`];
  const texts = (type.list ? (value as unknown[]) : [value]).map((one) => textOf(one, type));
  const { separator } = type;
  if (separator && texts.some((text) => text.includes(separator)))
    throw new Error(`an item of "${name}" cannot contain "${separator}"`);
  if (separator) return [`--${name}=${texts.join(separator)}`];
  if (!texts.length && initial)
    throw new Error(`"${name}" cannot be made empty; give an item, or leave it out for its default`);
  if (!flag.once || texts.length < 2) return texts.map((text) => `--${name}=${text}`);
  if (flag.greedy && !texts.some(hasDash)) return [`--${name}`, ...texts];
  throw new Error(
    `"${name}" can be given only once, so ${flag.greedy ? "no item may start with a dash" : "give one item"}`,
  );
}

function textOf(value: unknown, { kind }: TypeDescription): string {
  return kind === "json" ? JSON.stringify(value) : String(value);
}
