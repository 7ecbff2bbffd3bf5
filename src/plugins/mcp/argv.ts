import type { ArgumentDescription, FlagDescription, TypeDescription } from "../../index.js";
import { hasDash, looksLikeFlag } from "../../text/dashes.js";
import { quote } from "../../text/escape.js";
import { isObject } from "../../text/json.js";
import { before } from "../../text/words.js";
import { settableFlags } from "../shared/input-schema.js";
import type { Scope } from "../shared/scope.js";

/** The command line for a call whose input fits the schema. No value on it can be read as a flag or a command. */
export function argvOf(placed: Scope, input: Record<string, unknown>, globals: readonly string[] = []): string[] {
  const given = new Map(Object.entries(input));
  const flags = [...globals, ...flagWordsOf(placed, input)];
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
  const last = placed.flags.find(({ name }) => flags.at(-1) === `--${name}`);
  if (command.raw && last?.verbatim && last.value === "optional")
    throw new Error(`"${last.name}" would take the command's name as its value; give it a value`);
  if (command.raw) return [...path.slice(0, -1), ...flags, ...path.slice(-1), ...leading];
  if (command.interspersed !== false) return [...path, ...leading, ...flags, "--", ...wordsFor(true)];
  const isOnLine = (start: string): boolean => flags.some((word) => word.startsWith(start));
  const greedyFlag = placed.flags.find(
    ({ name, greedy, greedyAfterEquals, verbatim }) =>
      (greedyAfterEquals && isOnLine(`--${name}=`)) || ((greedy || verbatim) && flags.includes(`--${name}`)),
  );
  if (greedyFlag && leading.length)
    throw new Error(`"${greedyFlag.name}" would take the arguments that follow it; give it one value, or leave it out`);
  return [...path, ...flags, ...leading, "--", ...wordsFor(true)];
}

/** The words for the flags that a call gives. */
export function flagWordsOf(placed: Scope, input: Record<string, unknown>): string[] {
  return [...settableFlags(placed)].flatMap(([name, flag]) =>
    Object.hasOwn(input, name) ? flagWords(flag, input[name]) : [],
  );
}

/** The lists and maps that a call gives as empty, and that no word of its line can make so. */
export function emptiedBy(placed: Scope, input: Record<string, unknown>): string[] {
  const isGivenEmpty = (name: string): boolean => Object.hasOwn(input, name) && isEmpty(input[name]);
  return [
    ...[...settableFlags(placed)].flatMap(([name, flag]) =>
      isGivenEmpty(name) && !flagWords(flag, input[name]).length ? flag.name : [],
    ),
    ...placed.command.args.flatMap(({ name, rest }) => (rest && isGivenEmpty(name) ? `<${name}>` : [])),
  ];
}

function isEmpty(value: unknown): boolean {
  return isObject(value) && !Object.keys(value).length;
}

function argumentWords(args: readonly ArgumentDescription[], given: Map<string, unknown>): string[] {
  const words: string[] = [];
  const skipped: Pick<ArgumentDescription, "name" | "required">[] = [];
  let optional: string | undefined;
  for (const { name, type, rest, required } of args) {
    const value = given.get(name);
    const values = rest ? ((value ?? []) as unknown[]) : [value].filter(() => given.has(name));
    // Required words are filled first, so one of them may follow an optional word that is left out.
    const gap = required ? skipped.find((one) => one.required) : skipped[0];
    if (values.length && gap)
      throw new Error(`"${name}" comes after "${gap.name}" on the command line, so give that too`);
    if (!values.length && required && optional)
      throw new Error(`"${optional}" would be read as "${name}", so give that too`);
    if (!values.length) skipped.push({ name, required });
    else if (!required || rest) optional = name;
    for (const one of values) words.push(wordOf(one, type));
  }
  return words;
}

/** Where no `--` can stand before the arguments, one that could be read as something else is refused. */
function refuseMisreading(words: readonly string[], { command, inherited }: Scope): void {
  const names = command.commands.flatMap(({ name, aliases }) => [name, ...aliases]);
  const [first = ""] = words;
  const isTaken = words.length > 0 && command.commands.some(({ fallback }) => fallback);
  if (isTaken || names.includes(command.separator ? before(first, command.separator) : first))
    throw new Error(`${quote(first)} would be read as a command`);
  const hasDigitFlag = [...command.flags, ...inherited].some(({ name, short, aliases }) =>
    [name, short ?? "", ...aliases].some((one) => /^[\d.]/.test(one)),
  );
  const flagLike = command.raw ? undefined : words.find(hasDigitFlag ? hasDash : looksLikeFlag);
  if (flagLike) throw new Error(`${quote(flagLike)} would be read as a flag, since it stands before "--"`);
}

function flagWords(flag: FlagDescription, value: unknown): string[] {
  const { name, type, implicit, negated } = flag;
  const isEmptied = negated === "" && type.list && isEmpty(value);
  if (isEmptied || (value === false && negated !== undefined)) return [`--no-${name}`];
  if (value === true && implicit === true) return [`--${name}`];
  if (type.separator) return [`--${name}=${joinedWord(value, type, name)}`];
  const texts = valueWords(value, type, name);
  if (!flag.once || texts.length < 2) return texts.map((text) => `--${name}=${text}`);
  if (flag.greedy && !texts.some(hasDash)) return [`--${name}`, ...texts];
  throw new Error(
    `"${name}" can be given only once, so ${flag.greedy ? "no item may start with a dash" : "give one item"}`,
  );
}

/** The texts that give a value, one for each time that its flag stands on the line. */
function valueWords(value: unknown, type: TypeDescription, name: string): string[] {
  const { map, item, list } = type;
  if (!list || !isObject(value)) return [wordOf(value, type)];
  if (Array.isArray(value)) return value.map((one) => (item ? joinedWord(one, item, name) : wordOf(one, type)));
  if (!map) return [wordOf(value, type)];
  return Object.entries(value).flatMap(([key, one]) => {
    if (key.includes("=")) throw new Error(`a key of "${name}" cannot contain "="`);
    const texts = map.separator ? [joinedWord(one, map, name)] : valueWords(one, map, name);
    if (!texts.length) throw new Error(`a key of "${name}" has no values; leave the key out`);
    return texts.map((text) => `${key}=${text}`);
  });
}

/** The one text that gives a whole list or map. */
function joinedWord(value: unknown, type: TypeDescription, name: string): string {
  const { separator } = type;
  const texts = valueWords(value, type, name);
  if (!separator && texts.length !== 1) throw new Error(`each item of "${name}" must hold exactly one value`);
  if (separator && isObject(value) && texts.some((text) => text.includes(separator)))
    throw new Error(`an item of "${name}" cannot contain "${separator}"`);
  if (type.trim && texts.some((text) => text !== text.trim()))
    throw new Error(`an item of "${name}" cannot start or end with a space`);
  if (separator && isObject(value) && texts.length === 1 && !texts[0])
    throw new Error(`"${name}" cannot hold one empty item`);
  return texts.join(separator);
}

function wordOf(value: unknown, { kind, contents }: TypeDescription): string {
  if (contents && value === "-") throw new Error('"-" would read stdin, which a call does not have; name a file');
  return kind === "json" ? JSON.stringify(value) : String(value);
}
