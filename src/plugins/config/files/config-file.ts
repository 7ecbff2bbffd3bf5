import { factsOfError, usageError } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { readInput, UsageError, type Context } from "../../../index.js";
import { decode, lineAt } from "../../../text/decode.js";
import { quote } from "../../../text/escape.js";
import { isTable, LARGEST, overLimit, type Table, type Value } from "../formats/document.js";
import { isScript, parseText } from "../formats/parse.js";
import { keyOf } from "../keys/spelling.js";
import { shown } from "../messages.js";
import type { Loader } from "../options.js";

/** One key of a file, with the tables around it folded in. A table is a setting too. */
export interface Setting {
  /** Its own key, as written. */
  readonly name: string;
  /** The `keyOf` all its words. */
  readonly key: string;
  readonly value: Value;
  readonly offset: number | undefined;
  readonly parent: Setting | undefined;
}

/** A file that has been read. */
export interface ConfigFile {
  readonly path: string;
  /** Whether the search for a project's file found it. */
  readonly isProject?: boolean;
  /** Where its relative paths start. */
  readonly folder: string;
  /** By key; one that is given twice, in any spelling, has two. */
  readonly settings: Map<string, Setting[]>;
  /** All of the file, and the keys that lead from there to our table in a shared one, which may lack it. */
  readonly root: Value;
  readonly above: readonly string[];
  readonly lacksKey: boolean;
  /** The line of a setting, unless a loader read the file. */
  readonly lineOf?: (setting: Setting, above?: readonly string[]) => number;
  /** The profile, if this is its part of the user's file. */
  readonly profile?: string;
  /** Whether this is the rest of that file, which a profile inherits. */
  readonly isInherited?: boolean;
}

/** The file and line of a setting, for a message. */
export function placeOf(setting: Setting, { path, lineOf }: ConfigFile): string {
  return lineOf ? `${shown(path)}, line ${lineOf(setting)}` : shown(path);
}

/** The error for a setting. `message` gets its place. */
export function settingError(setting: Setting, file: ConfigFile, message: (place: string) => string): UsageError {
  return usageError("invalid-value", message(placeOf(setting, file)), {
    file: file.path,
    line: file.lineOf?.(setting),
  });
}

/** The keys that lead to a setting, as written. */
export function writtenPath({ name, parent }: Setting): string[] {
  return parent ? [...writtenPath(parent), name] : [name];
}

/** A setting's whole key as written. */
export function writtenKey(setting: Setting): string {
  return writtenPath(setting).join(".");
}

/** That key in quotes. */
export function quoteKey(setting: Setting): string {
  return quote(writtenKey(setting));
}

/** How a file is read. */
interface Reading {
  /** Ours, in a shared file. */
  readonly key?: string | undefined;
  /** Whether a shared file that lacks the key is read whole. */
  readonly orWhole?: boolean;
  readonly loader?: Loader | undefined;
}

/** Reads a file, or the table under our key in it. */
export function openFile(path: string, context: Context, { key, orWhole, loader }: Reading): Promise<ConfigFile> {
  return naming(path, async () => {
    if (loader) {
      const root = await (await import("../formats/loader.js")).load(path, loader);
      return {
        path,
        folder: builtin("node:path").dirname(path),
        ...tableIn(root, key, orWhole),
      };
    }
    const { bytes, folder = context.cwd } = await readInput(context, path, { limit: LARGEST, label: "the settings" });
    return parseFile(path, decode(bytes), folder, key, orWhole);
  });
}

/** Reads the text of a file. */
export async function parseFile(
  path: string,
  text: string,
  folder: string,
  key?: string,
  orWhole = false,
): Promise<ConfigFile> {
  try {
    const { root, locate } = await parseText(path, text);
    const table = tableIn(root, key, orWhole);
    const lineOf = (setting: Setting, above = table.above): number =>
      lineAt(text, setting.offset ?? locate?.([...above, ...writtenPath(setting)]) ?? 0);
    return { path, folder, ...table, lineOf };
  } catch (error) {
    const isSyntax = error instanceof UsageError && error.code !== "limit" && !isScript(path);
    throw (
      (isSyntax && (await import("../formats/paste-faults.js")).pasteFault(text, factsOfError(error).line)) || error
    );
  }
}

/** A table of a file, as if it were a file of its own. */
export function partOf(file: ConfigFile, path: readonly string[], table: Table): ConfigFile {
  const { lineOf } = file;
  const above = [...file.above, ...path];
  return { ...file, above, settings: settingsOf(table), lineOf: lineOf && ((setting) => lineOf(setting, above)) };
}

function tableIn(
  root: Value,
  key: string | undefined,
  orWhole = false,
): Pick<ConfigFile, "root" | "above" | "lacksKey" | "settings"> {
  const [inner, above] = key === undefined ? [root, []] : descend(root, key);
  const lacksKey = key !== undefined && !inner;
  if (!lacksKey) return { root, above, lacksKey, settings: settingsOf(inner) };
  return { root, above: orWhole ? [] : key.split("."), lacksKey, settings: settingsOf(orWhole ? root : null) };
}

/** Adds the file's name to a usage error. */
export async function naming<T>(path: string, read: () => Promise<T>): Promise<T> {
  try {
    return await read();
  } catch (cause) {
    if (!(cause instanceof UsageError)) throw cause;
    const message = `cannot read the config file ${shown(path)}: ${cause.message}`;
    throw usageError(cause.code, message, { file: path, line: factsOfError(cause).line }, cause);
  }
}

/** The value under a dotted key, and the keys that led to it. A key may hold dots of its own. */
function descend(value: Value, key: string): [Value, string[]] {
  for (const [name, inner] of isTable(value) ? value.entries.toReversed() : []) {
    if (name === key) return [inner, [name]];
    const [found, path] = key.startsWith(`${name}.`) ? descend(inner, key.slice(name.length + 1)) : [null, []];
    if (found) return [found, [name, ...path]];
  }
  return [null, []];
}

function settingsOf(root: Value): ConfigFile["settings"] {
  if (root && !isTable(root))
    throw new UsageError("fault" in root ? root.fault : "it must hold keys and values, not a list or a single value");
  const settings = new Map<string, Setting[]>();
  let characters = 0;

  const add = ({ entries }: Table, parent: Setting | undefined): void => {
    for (const [name, value, offset] of entries) {
      const key = parent ? `${parent.key}.${keyOf([name])}` : keyOf([name]);
      // Each key repeats the names of its tables, so a small file could flatten to a huge one.
      characters += key.length;
      if (characters > 4 * LARGEST) throw overLimit("its keys, with their tables' names, are over 16 MB");
      const setting = { name, key, value, offset, parent };
      if (!settings.get(key)?.push(setting)) settings.set(key, [setting]);
      if (isTable(value)) add(value, setting);
    }
  };

  if (root) add(root, undefined);
  return settings;
}
