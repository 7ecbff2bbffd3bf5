import { UsageError } from "../../index.js";
import { quote } from "../../text/escape.js";
import { kebabCase } from "../../text/names.js";
import { isTable, LARGEST, overLimit, type Scalar, type Table, type Value } from "./document.js";

/** One value of a file, with the tables around it folded into its key. */
export interface Setting {
  /** The dotted key, as written. */
  readonly written: string;
  readonly value: Scalar | Value[] | null;
}

/** The settings of a file, by `keyOf` their words. */
export type Settings = Map<string, Setting>;

/** The one spelling of a dotted key, so that `db.dryRun` and `DB.DRY_RUN` meet. */
export function keyOf(words: readonly string[]): string {
  return words.join(".").split(".").map(kebabCase).join(".");
}

/** Flattens a document. A key that is given twice, in any spelling, is an error. */
export function settingsOf(document: Value): Settings {
  if (document && !isTable(document))
    throw new UsageError("it must hold keys and values, not a list or a single value");
  const settings: Settings = new Map();
  let characters = 0;

  const add = ({ entries }: Table, writtenPrefix: string, prefix: string): void => {
    const siblings = new Map<string, string>();
    for (const [name, value] of entries) {
      const [written, key] = [writtenPrefix + name, prefix + keyOf([name])];
      // Each key repeats the names of its tables, so a small file could flatten to a huge one.
      if ((characters += key.length) > 4 * LARGEST)
        throw overLimit("its keys, with their tables' names, are over 16 MB");
      const earlier = siblings.get(key) ?? (isTable(value) ? undefined : settings.get(key)?.written);
      if (earlier !== undefined) {
        throw new UsageError(
          `${quote(written)} is set twice${earlier === written ? "" : `, also as ${quote(earlier)}`}; keep one`,
        );
      }
      siblings.set(key, written);
      if (isTable(value)) add(value, `${written}.`, `${key}.`);
      else settings.set(key, { written, value });
    }
  };

  if (document) add(document, "", "");
  return settings;
}
