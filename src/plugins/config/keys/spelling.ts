// How the keys of a file are spelled.
import { kebabCase } from "../../../text/names.js";
import { DEEPEST } from "../formats/document.js";

/** The one spelling of a dotted key, so that `db.dryRun` and `DB.DRY_RUN` meet. */
export function keyOf(words: readonly string[]): string {
  return words.join(".").split(".").map(kebabCase).join(".");
}

/** The tables that a command reads, from its own up to the top. */
export function tablesOf(path: readonly string[]): string[][] {
  return [...path.map((_word, index) => path.slice(0, path.length - index)), []];
}

/** The key of the nearest of these tables that a key stands in; the top's is empty. */
export function nearestTable(key: string, tables: { has(key: string): boolean }): string {
  const words = key.split(".", DEEPEST);
  while (words.pop() !== undefined) if (tables.has(words.join("."))) break;
  return words.join(".");
}
