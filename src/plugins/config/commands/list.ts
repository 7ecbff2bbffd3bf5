// The settings that runs get, as they are written. It never shows a secret.
import { SECRET } from "../../../text/escape.js";
import { placeOf, writtenKey, type ConfigFile, type Setting } from "../files/config-file.js";
import { dataIn } from "../formats/data.js";
import { isTable } from "../formats/document.js";
import { takesTable } from "../formats/texts.js";
import { isSecret } from "../keys/command-keys.js";
import type { Described } from "../keys/described.js";
import type { ProgramKeys, Reader } from "../keys/program-keys.js";
import { matchFile, type Matching } from "../match.js";
import { warnOfSome } from "../messages.js";
import type { Store } from "../store.js";
import { sourceOf } from "./run-value.js";
import { fullKeyOf } from "./typed-key.js";
import { winnersAmong } from "./winners.js";

/** A row of `config list`. */
export interface Shown {
  readonly key: string;
  readonly value: unknown;
  /** The name of a variable, or the path of a file. */
  readonly source: string;
  /** In a program with profiles: `variable`, `project`, `profile <name>` or `user`. */
  readonly layer?: string;
}

/** The settings that win. One that only a deeper table overrides is among them, since it still holds above that table. */
export async function listSettings(store: Store): Promise<Shown[]> {
  const keys = await store.index.allKeys();
  const files = await store.files();
  await store.checkProfile();
  const variables: (Reader & { flag: Described })[] = [];
  const winners = new Map<Setting, ConfigFile>();
  const read = new Set<Setting>();
  for (const reader of keys.readers) {
    const matchings = await Promise.all(files.map((file) => matchFile(file, reader.keys, store.index)));
    for (const setting of matchings.flatMap(readBy)) read.add(setting);
    const offers = matchings.flatMap((matching) => matching.offers);
    for (const flag of reader.keys.flags) {
      const use = { ...reader, flag };
      const source = await sourceOf(use, store);
      if (source === "env") variables.push(use);
      for (const { setting, file } of source === "config" ? await winnersAmong(offers, use, store) : [])
        if (suits(setting, flag)) winners.set(setting, file);
    }
  }
  for (const file of files) warnOfUnread(file, read, store);

  const inLayer = (layer: string): Pick<Shown, "layer"> => (store.options.profiles ? { layer } : {});
  const rows = [
    ...variableRows(variables, keys, store).map((row) => ({ ...row, ...inLayer("variable") })),
    ...[...winners].map(([setting, file]) => ({
      key: writtenKey(setting),
      value: dataIn(setting.value),
      source: file.path,
      ...inLayer(layerName(file)),
    })),
  ];
  const isHidden = (key: string): boolean => keys.reachedBy(key).some(({ flag }) => isSecret(flag));
  return rows
    .map((row) => (isHidden(row.key) ? { ...row, value: SECRET } : row))
    .sort((one, other) => (one.key < other.key ? -1 : Number(one.key > other.key)));
}

/** A variable has the widest key that reaches only the flags which read it. */
function variableRows(uses: readonly (Reader & { flag: Described })[], keys: ProgramKeys, { context }: Store): Shown[] {
  const names = new Set(uses.map(({ flag }) => flag.name));
  const shared = new Set(
    [...names].filter((name) => new Set(keys.reachedBy(name).map(({ flag }) => flag.env)).size === 1),
  );
  const variables = new Map(
    uses.map((use) => [shared.has(use.flag.name) ? use.flag.name : fullKeyOf(use), use.flag.env ?? ""]),
  );
  return [...variables].map(([key, variable]) => ({ key, value: context.env[variable], source: variable }));
}

function layerName({ isProject, profile }: ConfigFile): string {
  if (isProject) return "project";
  return profile === undefined ? "user" : `profile ${profile}`;
}

function readBy({ matches, ignored }: Matching<Described>): Setting[] {
  return matches
    .filter(({ setting, flag }) => !ignored.has(setting) && suits(setting, flag))
    .map(({ setting }) => setting);
}

/** The keys of a table that is no value may be pieces of a secret. */
function suits({ value }: Setting, { type }: Described): boolean {
  return !isTable(value) || takesTable(type);
}

/** An unknown key may be a piece of a secret, so only its place is shown. */
function warnOfUnread(file: ConfigFile, read: ReadonlySet<Setting>, store: Store): void {
  const isRead = (setting: Setting | undefined): boolean => !!setting && (read.has(setting) || isRead(setting.parent));
  const unread = [...file.settings.values()]
    .flat()
    .filter((setting) => setting.value && !isTable(setting.value) && setting.key !== "$schema" && !isRead(setting));
  warnOfSome(store, unread, (setting) => `no command reads the setting in ${placeOf(setting, file)}`);
}
