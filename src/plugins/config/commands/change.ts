// Which keys of a file one change removes, and which it writes.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { placeOf, quoteKey, writtenKey, writtenPath, type ConfigFile, type Setting } from "../files/config-file.js";
import type { ConfigValue } from "../formats/data.js";
import { isEmpty, isTable } from "../formats/document.js";
import { takesTable } from "../formats/texts.js";
import { isSecret } from "../keys/command-keys.js";
import type { Described } from "../keys/described.js";
import type { ProgramKeys, Use } from "../keys/program-keys.js";
import { keyOf } from "../keys/spelling.js";
import { matchFile } from "../match.js";
import type { Store } from "../store.js";
import type { Draft } from "../writing/draft.js";
import { checkData, leafOf } from "./conversion.js";
import { Trial } from "./trial.js";
import { declarationsIn, findKey, tooWide } from "./typed-key.js";

/** A setting to write, or with `null` to remove. */
export interface Change {
  readonly key: string;
  readonly uses: readonly Use[];
  /** The one entry of a map that changes. `data` is then a table of that entry alone, unless it is `null`. */
  readonly entry?: string | undefined;
  readonly data: ConfigValue;
  /** What is written in the place of `data`, which is in the secret store. */
  readonly reference?: string;
}

/** Whether a flag's value belongs in the secret store. That of a type which reads a file is only a path. */
export function goesToStore(flag: Described): boolean {
  return isSecret(flag) && !leafOf(flag.type).contents;
}

/** The part of a draft that changes go to: a profile's table, or all the rest. Paths start at its top. */
export interface Layer extends Pick<Draft, "set" | "remove"> {
  readonly file: ConfigFile;
}

/** Leaves one key for the flag, in the spelling that the file has for it. */
export async function applyChange(change: Change, layer: Layer, keys: ProgramKeys, store: Store): Promise<void> {
  const { key, entry, uses, data, reference } = change;
  const found = await settingsOf(change, layer.file, store);
  if (!found.length) findKey(key, keys);
  const flags = new Set(uses.map(({ flag }) => flag));
  const reachesAll = (written: string): boolean => {
    const reached = new Set(keys.reachedBy(written).flatMap(({ flag, isNegation }) => (isNegation ? [] : flag)));
    return [...flags].every((flag) => reached.has(flag));
  };
  const kept = data === null ? undefined : found.findLast((setting) => reachesAll(writtenKey(setting)));
  const removed = entry === undefined ? found.filter((setting) => setting !== kept) : [];
  const entries =
    entry === undefined ? [] : found.flatMap((map) => entryIn(map, entry, layer.file, data === null) ?? []);
  for (const setting of data === null ? [...removed, ...entries] : removed) await layer.remove(writtenPath(setting));
  if (data === null) return;

  const path = kept ? writtenPath(kept) : pathFor(newKeyOf(change, reachesAll), layer.file);
  // Under another of its names, the setting may reach more flags.
  for (const other of declarationsIn(keys.reachedBy(path.join("."))).filter(({ flag }) => !flags.has(flag))) {
    if (reference && !goesToStore(other.flag))
      throw tooWide(path.join("."), "also reaches a flag that is not kept in the secret store", uses);
    await checkData(key, data, new Trial(other, store), layer.file.folder);
  }
  if (entry === undefined) return layer.set(path, reference ?? data);
  const old = entries.at(-1);
  const value = (data as Record<string, ConfigValue>)[entry] ?? null;
  await layer.set(old ? writtenPath(old) : [...path, entry], value);
}

/** The entry of a map, whose name may be written as nested tables. To remove one, another spelling will do. */
function entryIn(map: Setting, entry: string, file: ConfigFile, isLoose: boolean): Setting | undefined {
  if (!isTable(map.value) && !isEmpty(map.value))
    throw new UsageError(`${quoteKey(map)} in ${placeOf(map, file)} is not a table, so set all of its entries at once`);
  const fitting = file.settings.get(keyOf([map.key, entry])) ?? [];
  const exact = fitting.find((setting) => writtenKey(setting) === `${writtenKey(map)}.${entry}`);
  return exact ?? (isLoose && fitting.length === 1 ? fitting[0] : undefined);
}

/** A file's settings for the flags of a change, in every spelling. A table that is no value is left alone. */
export async function settingsOf({ key, uses }: Change, file: ConfigFile, { index }: Store): Promise<Setting[]> {
  // A key that the program refuses can still be removed, if the file has it.
  if (!uses.length) return file.settings.get(keyOf([key]))?.filter(({ value }) => !isTable(value)) ?? [];
  const found = new Set<Setting>();
  for (const use of declarationsIn(uses)) {
    for (const { flag, table, setting } of (await matchFile(file, use.keys, index)).matches) {
      const isValue = !isTable(setting.value) || takesTable(flag.type);
      if (flag === use.flag && table === use.table && isValue) found.add(setting);
    }
  }
  return [...found];
}

/** The words of a new key, spelled as a flag is declared where that reaches them all. */
function newKeyOf({ key, uses }: Change, reachesAll: (written: string) => boolean): string[] {
  const wordsOf = ({ table, name, isNegation }: Use): string[] => [
    ...table,
    ...(isNegation ? name.slice("no-".length) : name).split("."),
  ];
  const spellings = new Map(uses.map(wordsOf).map((words) => [words.join("."), words]));
  const [, words] = [...spellings].find(([written]) => reachesAll(written)) ?? [];
  if (words) return words;
  throw new UsageError(`no one spelling of ${quote(key)} reaches all of its flags; set it in each command's table`);
}

/** Where a new key goes: into the tables that the file has for it, however they are spelled. */
function pathFor(words: string[], file: ConfigFile): string[] {
  const [taken] = file.settings.get(keyOf(words))?.filter(({ value }) => isTable(value)) ?? [];
  if (taken) {
    const place = placeOf(taken, file);
    throw new UsageError(`${quote(words.join("."))} is a table in ${place}, so it cannot hold a value too`);
  }
  for (let length = words.length - 1; length > 0; length--) {
    const setting = file.settings.get(keyOf(words.slice(0, length)))?.at(-1);
    if (!setting) continue;
    const [above, rest] = [writtenPath(setting), words.slice(length)];
    // A flag may have the name of a command, and a key with dots in it then stands beside that flag's.
    return !setting.value || isTable(setting.value)
      ? [...above, ...rest]
      : above.with(-1, [setting.name, ...rest].join("."));
  }
  return words;
}
