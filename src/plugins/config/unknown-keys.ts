// The keys that the running command did not read. It loads only when the names of the commands do not explain them.
import { quote } from "../../text/escape.js";
import { didYouMean } from "../../text/suggest.js";
import { placeOf, quoteKey, settingError, type ConfigFile, type Setting } from "./files/config-file.js";
import { isList, isScalar, isTable, type Value } from "./formats/document.js";
import type { KeyIndex } from "./keys/key-index.js";
import type { ProgramKeys } from "./keys/program-keys.js";
import { keyOf, nearestTable, tablesOf } from "./keys/spelling.js";
import type { Location } from "./location.js";
import { shown, warnOfSome } from "./messages.js";

/** Warns of each setting that no command can read. The running command's own table is an error if it is no table. */
export async function reportUnknownKeys(
  unread: Setting[],
  file: ConfigFile,
  location: Location,
  index: KeyIndex,
): Promise<void> {
  const known = await index.loadedKeys();
  const isGuarded = await index.mayHaveSecrets();
  const running = tablesOf(location.context.path).map(keyOf);
  const unknown = unread.filter((setting) => !isReadElsewhere(setting, known, index.tables));

  for (const setting of unknown) {
    const { key } = setting;
    const couldBeFlag = known.isDeclared(key) || index.tables.get(nearestTable(key, index.tables));
    if (key && running.includes(key) && !couldBeFlag) throw settingError(setting, file, () => notTable(setting, file));
  }
  warnOfSome(location, unknown, (setting) =>
    setting.key && index.tables.has(setting.key)
      ? notTable(setting, file)
      : unknownKey(setting, file, known, index.tables, isGuarded),
  );
}

function isReadElsewhere(
  setting: Setting,
  { flagKeys: keys, negations }: ProgramKeys,
  tables: Map<string, boolean>,
): boolean {
  const { key, value } = setting;
  if (key && tables.has(key)) return holdsNothing(value) || (keys.has(key) && !looksLikeSettings(value));
  for (let table = setting.parent; table && !tables.has(table.key); table = table.parent)
    if (keys.get(table.key)) return true;
  return keys.has(key) || negations.has(key);
}

function holdsNothing(value: Value): boolean {
  return isList(value) && !!value.items[Symbol.iterator]().next().done;
}

/** As `- dry-run: true` or `dry-run:true` does, under a key that names both a command and a flag. */
function looksLikeSettings(value: Value): boolean {
  if (isList(value)) for (const item of value.items) if (isTable(item)) return true;
  return isScalar(value) && /^[\w-]+(:(?!\/)| ?=)/.test(value.text);
}

function notTable(setting: Setting, file: ConfigFile): string {
  const { value } = setting;
  const found = isList(value) ? "a list" : 'a single value; each key needs ": " after it';
  const cause =
    value && "fault" in value
      ? `cannot be read: ${value.fault}`
      : `must hold the command's keys and values, but is ${found}`;
  return `${quoteKey(setting)} in ${placeOf(setting, file)} ${cause}`;
}

/** Where the file may hold a secret, a key that is not near a known one may be a piece of it. */
function unknownKey(
  setting: Setting,
  file: ConfigFile,
  { flagKeys: keys }: ProgramKeys,
  tables: Map<string, boolean>,
  isGuarded: boolean,
): string {
  const flag = nearestTable(setting.key, { has: (key) => keys.has(key) || tables.has(key) });
  if (!tables.has(flag)) return `${quote(flag)} in ${placeOf(setting, file)} is a flag, and takes a value, not a table`;
  if (!isGuarded)
    return `no command has the setting ${quoteKey(setting)} in ${shown(file.path)}${didYouMean(setting.key, keys.keys())}`;

  const prefix = flag && `${flag}.`;
  const neighbours = [...keys.keys()].flatMap((key) => (key.startsWith(prefix) ? key.slice(prefix.length) : []));
  const rest = setting.key.slice(prefix.length);
  const advice = /^[\w.-]+$/.test(rest) ? didYouMean(rest, neighbours) : "";
  if (advice) return `no command has the setting ${quoteKey(setting)} in ${placeOf(setting, file)}${advice}`;
  return `${placeOf(setting, file)} has an unknown setting, whose name is not shown since it may hold a secret; correct or remove it`;
}
