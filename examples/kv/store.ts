import { CommandError } from "cmdrule";
import { existsSync, readFileSync, renameSync, writeFileSync } from "node:fs";

export type Entries = Map<string, string>;

export function load(file: string): Entries {
  if (!existsSync(file)) return new Map();
  const text = readFileSync(file, "utf8");
  try {
    const data: unknown = JSON.parse(text);
    if (typeof data !== "object" || !data || Array.isArray(data)) throw new Error("it does not hold an object");
    return new Map(Object.entries(data));
  } catch (cause) {
    throw new CommandError(`${file} is not a store: ${(cause as Error).message}`);
  }
}

/** Writes beside the file and renames, so that a crash leaves the old store whole. */
export function save(file: string, entries: Entries) {
  const draft = `${file}.${process.pid}.tmp`;
  writeFileSync(draft, `${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`);
  renameSync(draft, file);
}
