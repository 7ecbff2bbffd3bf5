// Checks a change against the program's flags, and then writes it.
import { reworded } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { DefinitionError, readInput, types, UsageError } from "../../../index.js";
import { decode } from "../../../text/decode.js";
import { quote } from "../../../text/escape.js";
import { isPlainObject, type ConfigValue } from "../formats/data.js";
import { LARGEST } from "../formats/document.js";
import { isSecret } from "../keys/command-keys.js";
import type { ProgramKeys, Use } from "../keys/program-keys.js";
import type { Store } from "../store.js";
import type { Change } from "./change.js";
import { checkData, dataFor } from "./conversion.js";
import { isChoice } from "./profiles.js";
import { fileToWrite } from "./target.js";
import { Trial } from "./trial.js";
import { declarationsIn, findKey, splitEntry, tooWide } from "./typed-key.js";
import { writeChanges } from "./write.js";

/** Stores the value that some words give on the command line. */
export async function saveWords(store: Store, typedKey: string, typed: string[]): Promise<string> {
  const path = fileToWrite(store);
  const keys = await store.index.allKeys();
  const { key, entry } = splitEntry(typedKey, keys);
  const uses = findKey(key, keys);
  if (uses[0].isNegation) return writeChanges([negation(key, uses, typed, store)], keys, store);
  if (isChoice({ uses }) && typed.length === 1) return writeChanges([{ key, uses, data: typed.join() }], keys, store);
  const values = await withSecret(typedKey, typed, uses, store);
  if (entry !== undefined && values.length > 1 && !uses.every(({ flag }) => flag.type.map?.list))
    throw new UsageError(`${quote(typedKey)} takes one value, not a list`);
  const words = entry === undefined ? values : values.map((value) => `${entry}=${value}`);
  const stored: ConfigValue[] = [];
  for (const use of declarationsIn(uses)) {
    const trial = new Trial(use, store);
    stored.push(
      await dataFor(key, words, trial, folderOf(path), store).catch((error: unknown) => refused(error, key, uses)),
    );
  }
  const [data = null] = stored;
  if (stored.some((other) => !builtin("node:util").isDeepStrictEqual(other, data)))
    throw tooWide(key, "reaches flags that would store this value differently", uses);
  const isOneEntry = entry === undefined || (isPlainObject(data) && Object.keys(data).join() === entry);
  if (!isOneEntry)
    throw new UsageError(`this value cannot be one entry of ${quote(key)}; set all of the entries at once`);
  return writeChanges([{ key, entry, uses, data }], keys, store);
}

/** Stores values that are given as a file holds them. */
export async function saveValues(
  store: Store,
  settings: Readonly<Record<string, ConfigValue | undefined>>,
): Promise<string> {
  const path = fileToWrite(store);
  const keys = await store.index.allKeys();
  const changes: Change[] = [];
  for (const [typedKey, value] of Object.entries(settings))
    changes.push(await changeFor(typedKey, value, folderOf(path), keys, store));
  return writeChanges(changes, keys, store);
}

async function changeFor(
  typedKey: string,
  value: ConfigValue | undefined,
  folder: string,
  keys: ProgramKeys,
  store: Store,
): Promise<Change> {
  if (value === undefined)
    throw new DefinitionError(`the setting ${quote(typedKey)} is undefined; give null to remove it`);
  const { key, entry } = splitEntry(typedKey, keys);
  if (value === null) return { key, entry, uses: keys.reachedBy(key), data: null };
  const uses = findKey(key, keys);
  if (isChoice({ uses }) && value === "") return { key, uses, data: value };
  if (uses[0].isNegation) return negation(key, uses, [String(value as boolean)], store);
  const data = entry === undefined ? value : { [entry]: value };
  for (const use of declarationsIn(uses)) await checkData(key, data, new Trial(use, store), folder);
  return { key, entry, uses, data };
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
  throw reworded(error, `${error.message}\n${tooWide(key, "reaches flags of several types", uses).message}`);
}

/** For a secret, `-` reads the value, which keeps it out of the shell's history. */
async function withSecret(key: string, words: string[], uses: readonly Use[], { context }: Store): Promise<string[]> {
  if (words.join() !== "-" || !uses.some(({ flag }) => isSecret(flag) && !flag.type.contents)) return words;
  const { bytes } = await readInput(context, "-", { limit: LARGEST, label: key, secret: true, line: true });
  const text = decode(bytes).replace(/\n$/, "");
  if (!text) throw new UsageError(`stdin gave no value for ${quote(key)}`);
  return [text];
}

function folderOf(path: string): string {
  return builtin("node:path").dirname(path);
}
