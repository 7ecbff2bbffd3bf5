import { hasDash, looksLikeFlag } from "../../flags/grammar.js";
import { isObject } from "../../flags/values.js";
import type { ArgumentDescription, FlagDescription, TypeDescription } from "../../index.js";
import type { CommandInTree } from "../../inspect/flatten.js";
import { quote } from "../../text/escape.js";
import { settableFlags } from "../input-schema.js";

/** The command line for a call whose input fits the schema. No value on it can be read as a flag or a command. */
export function argvOf(placed: CommandInTree, input: Record<string, unknown>): string[] {
  const given = new Map(Object.entries(input));
  const flags = [...settableFlags(placed)].flatMap(([name, flag]) =>
    given.has(name) ? flagWords(flag, given.get(name)) : [],
  );
  const { command } = placed;
  const { path, args } = command;
  const wordsFor = (afterDashes: boolean): string[] =>
    argumentWords(
      args.filter((arg) => !!arg.afterDashes === afterDashes),
      given,
    );
  if (!command.raw && !args.at(-1)?.afterDashes) return [...path, ...flags, "--", ...wordsFor(false)];

  const leading = wordsFor(false);
  refuseMisreading(leading, placed);
  if (command.raw) return [...path.slice(0, -1), ...flags, ...path.slice(-1), ...leading];
  if (command.interspersed !== false) return [...path, ...leading, ...flags, "--", ...wordsFor(true)];
  const hungry = [...settableFlags(placed).values()].find(({ name, greedy }) => greedy && flags.includes(`--${name}`));
  if (hungry && leading.length)
    throw new Error(`"${hungry.name}" would take the arguments that follow it; give it one value`);
  return [...path, ...flags, ...leading, "--", ...wordsFor(true)];
}

function argumentWords(args: readonly ArgumentDescription[], given: Map<string, unknown>): string[] {
  const words: string[] = [];
  let skipped: string | undefined;
  for (const { name, type, rest } of args) {
    const value = given.get(name);
    const values = rest ? ((value ?? []) as unknown[]) : [value].filter(() => given.has(name));
    if (!values.length) skipped ??= name;
    else if (skipped) throw new Error(`"${name}" comes after "${skipped}" on the command line, so give that too`);
    for (const one of values) words.push(wordOf(one, type));
  }
  return words;
}

/** Where no `--` can stand before the arguments, one that could be read as something else is refused. */
function refuseMisreading(words: readonly string[], { command, inherited }: CommandInTree): void {
  const names = command.commands.flatMap(({ name, aliases }) => [name, ...aliases]);
  const [first = ""] = words;
  if (names.includes(first)) throw new Error(`${quote(first)} would be read as a command`);
  const hasDigitFlag = [...command.flags, ...inherited].some(({ name, short, aliases }) =>
    [name, short ?? "", ...aliases].some((one) => /^[\d.]/.test(one)),
  );
  const flagLike = command.raw ? undefined : words.find(hasDigitFlag ? hasDash : looksLikeFlag);
  if (flagLike) throw new Error(`${quote(flagLike)} would be read as a flag, since it stands before "--"`);
}

function flagWords(flag: FlagDescription, value: unknown): string[] {
  const { name, type, default: initial, implicit, negated } = flag;
  const isEmptied = negated === "" && type.list && isObject(value) && !Object.keys(value).length;
  if (isEmptied || (value === false && negated !== undefined)) return [`--no-${name}`];
  if (value === true && implicit === true) return [`--${name}`];
  const texts = valueWords(value, flag);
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

function valueWords(value: unknown, { name, type }: FlagDescription): string[] {
  const { map } = type;
  if (!map) return (type.list ? (value as unknown[]) : [value]).map((one) => wordOf(one, type));
  return Object.entries(value as object).map(([key, one]) => {
    if (key.includes("=")) throw new Error(`a key of "${name}" cannot contain "="`);
    return `${key}=${wordOf(one, map)}`;
  });
}

function wordOf(value: unknown, { kind }: TypeDescription): string {
  return kind === "json" ? JSON.stringify(value) : String(value);
}
