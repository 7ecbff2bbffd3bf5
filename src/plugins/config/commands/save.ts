// Checks a change against the program's flags, and then writes it.
import { builtin } from "../../../host/builtin.js";
import { DefinitionError, readInput, types, UsageError } from "../../../index.js";
import { decode } from "../../../text/decode.js";
import { quote } from "../../../text/escape.js";
import { isNegation } from "../assign.js";
import { keyOf, placeOf, writtenPath, type ConfigFile } from "../files/config-file.js";
import { sharedKeyOf } from "../files/project-file.js";
import type { ConfigValue } from "../formats/data.js";
import { isTable, LARGEST } from "../formats/document.js";
import type { Store } from "../store.js";
import type { Draft } from "../writing/draft.js";
import { editFile } from "../writing/edit.js";
import { checkData, dataFor } from "./conversion.js";
import { ambiguous, declarationsIn, isSecret, Keys, type Use } from "./keys.js";
import { refuseConflicts, warnOfWinners } from "./rivals.js";
import { fileToWrite } from "./target.js";
import { Trial } from "./trial.js";

/** A setting to write, or with `null` to remove. */
interface Change {
  readonly key: string;
  readonly uses: readonly Use[];
  readonly data: ConfigValue;
}

/** Stores the value that some words give on the command line. */
export async function set(store: Store, key: string, typed: string[]): Promise<string> {
  const path = fileToWrite(store);
  const keys = await Keys.of(store.app, store.context);
  const uses = keys.find(key);
  if (uses[0].isNegation) return write([negation(key, uses, typed, store)], path, keys, store);
  const words = await withSecret(key, typed, uses, store);
  const stored: ConfigValue[] = [];
  for (const use of declarationsIn(uses)) {
    const trial = new Trial(use, store);
    stored.push(
      await dataFor(key, words, trial, folderOf(path), store).catch((error: unknown) => refused(error, key, uses)),
    );
  }
  const [data = null] = stored;
  if (stored.some((other) => !builtin("node:util").isDeepStrictEqual(other, data)))
    throw ambiguous(key, "reaches flags that would store this value differently", uses);
  return write([{ key, uses, data }], path, keys, store);
}

/** Stores values that are given as a file holds them. */
export async function save(store: Store, settings: Readonly<Record<string, ConfigValue | undefined>>): Promise<string> {
  const path = fileToWrite(store);
  const keys = await Keys.of(store.app, store.context);
  const changes: Change[] = [];
  for (const [key, data] of Object.entries(settings)) {
    if (data === undefined) throw new DefinitionError(`the setting ${quote(key)} is undefined; give null to remove it`);
    const uses = data === null ? keys.reachedBy(key) : keys.find(key);
    const isNegated = data !== null && uses[0]?.isNegation;
    changes.push(isNegated ? negation(key, uses, [String(data as boolean)], store) : { key, uses, data });
    for (const use of data === null || isNegated ? [] : declarationsIn(uses))
      await checkData(key, data, new Trial(use, store), folderOf(path));
  }
  return write(changes, path, keys, store);
}

/** `no-color true` is stored as `color = false`, which means the same. */
function negation(key: string, uses: readonly Use[], words: string[], { context }: Store): Change {
  try {
    const isOff = types.bool.parse(words.join(" "), context);
    if (isOff || uses.every(({ flag }) => flag.type.kind === "bool")) return { key, uses, data: !isOff };
  } catch {
    // The error below says what to give.
  }
  throw new UsageError(`${quote(key)} takes the value true`);
}

/** Where a key reaches several types, the user may have meant only one of them. */
function refused(error: unknown, key: string, uses: readonly Use[]): never {
  if (!(error instanceof UsageError) || new Set(uses.map(({ flag }) => JSON.stringify(flag.type))).size < 2)
    throw error;
  throw new UsageError(`${error.message}\n${ambiguous(key, "reaches flags of several types", uses).message}`, {
    code: error.code,
  });
}

/** For a secret, `-` reads the value, which keeps it out of the shell's history. */
async function withSecret(key: string, words: string[], uses: readonly Use[], { context }: Store): Promise<string[]> {
  if (words.join() !== "-" || !uses.some(({ flag }) => isSecret(flag) && !flag.type.contents)) return words;
  const { bytes } = await readInput(context, "-", { limit: LARGEST, label: key, secret: true, line: true });
  const text = decode(bytes).replace(/\n$/, "");
  if (!text) throw new UsageError(`stdin gave no value for ${quote(key)}`);
  return [text];
}

async function write(changes: readonly Change[], path: string, keys: Keys, store: Store): Promise<string> {
  const { app, options, named } = store;
  const written = changes.filter(({ data }) => data !== null).flatMap(({ uses }) => uses);
  const target = {
    path,
    key: named ? sharedKeyOf(path, options, app.name) : undefined,
    isPrivate: written.some(({ flag }) => isSecret(flag)),
  };
  const file = await editFile(target, async (draft) => {
    for (const change of changes) await apply(change, draft, keys, store);
    await refuseConflicts(written, draft.file, keys, store);
  });
  await warnOfWinners(written, file, keys, store);
  return path;
}

/** Leaves one key for the flag, in the spelling that the file has for it. */
async function apply({ key, uses, data }: Change, draft: Draft, keys: Keys, store: Store): Promise<void> {
  const found = new Set(declarationsIn(uses).flatMap((use) => keys.settingsFor(use, draft.file)));
  // A key that the program refuses can still be removed, if the file has it.
  if (!uses.length)
    for (const one of draft.file.settings.get(keyOf([key])) ?? []) if (!isTable(one.value)) found.add(one);
  if (!found.size) keys.find(key);
  const kept = [...found].findLast((setting) => {
    const reached = new Set(keys.usesOf(setting).map(({ flag }) => flag));
    return data !== null && uses.every(({ flag }) => reached.has(flag) && !isNegation(setting, flag));
  });
  // Under another of its names, the setting may reach more flags.
  for (const other of kept && kept.key !== keyOf([key]) ? declarationsIn(keys.usesOf(kept)) : [])
    await checkData(key, data, new Trial(other, store), draft.file.folder);
  for (const setting of found) if (setting !== kept) await draft.remove(writtenPath(setting));
  if (data !== null && uses[0]) await draft.set(kept ? writtenPath(kept) : pathFor(uses[0], draft.file), data);
}

/** Where a new key goes: into the tables that the file has for it, however they are spelled. */
function pathFor({ table, name, isNegation }: Use, file: ConfigFile): string[] {
  const { settings } = file;
  const words = [...table, ...(isNegation ? name.slice("no-".length) : name).split(".")];
  const [taken] = settings.get(keyOf(words))?.filter(({ value }) => isTable(value)) ?? [];
  if (taken)
    throw new UsageError(
      `${quote(words.join("."))} is a table in ${placeOf(taken, file)}, so it cannot hold a value too`,
    );
  for (let length = words.length - 1; length > 0; length--) {
    const setting = settings.get(keyOf(words.slice(0, length)))?.at(-1);
    if (!setting) continue;
    const [above, rest] = [writtenPath(setting), words.slice(length)];
    // A flag may have the name of a command, and a key with dots in it then stands beside that flag's.
    return !setting.value || isTable(setting.value)
      ? [...above, ...rest]
      : above.with(-1, [setting.name, ...rest].join("."));
  }
  return words;
}

function folderOf(path: string): string {
  return builtin("node:path").dirname(path);
}
