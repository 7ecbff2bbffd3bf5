// A key that the user typed, or that the program gave to `saveConfig`.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { unknownName } from "../../shared/unknown-name.js";
import type { ProgramKeys, Use } from "../keys/program-keys.js";
import { keyOf } from "../keys/spelling.js";

/** A key, less the name of one entry if it names the entry of a map, as `header.X-Key` does. */
export function splitEntry(typed: string, keys: ProgramKeys): { key: string; entry?: string } {
  if (keys.readersOf(typed).length) return { key: typed };
  for (let end = typed.lastIndexOf("."); end > 0; end = typed.lastIndexOf(".", end - 1)) {
    const [key, entry] = [typed.slice(0, end), typed.slice(end + 1)];
    const uses = keys.reachedBy(key);
    const isMap = uses.length > 0 && uses.every(({ flag, isNegation }) => flag.type.map && !isNegation);
    if (isMap && entry && !entry.includes("=")) return { key, entry };
  }
  return { key: typed };
}

/** A typed key without a value that was joined to it by mistake, as in `token=abc`. */
export function keyPartOf(typed: string): string {
  return typed.replace(/([=:\s]).+/s, "$1...");
}

/** The flags that a key reaches. It must reach some, no run may ignore it, and files must be allowed to set it. */
export function findKey(key: string, keys: ProgramKeys): [Use, ...Use[]] {
  for (const reader of keys.readersOf(key)) {
    const ambiguity = reader.keys.ambiguityOf(key);
    if (ambiguity) throw new UsageError(`${quote(key)} ${ambiguity}`);
  }
  const [first, ...others] = keys.reachedBy(key);
  if (!first) throw unknownName(`no command has the setting ${quote(keyPartOf(key))}`, key, keys.spellings());
  const allowed = [first, ...others].filter(({ flag }) => flag.config !== false);
  if (!allowed.length) throw new UsageError(`no file may set ${quote(key)}; give it on the command line`);
  if (allowed.length <= others.length) throw tooWide(key, "reaches a flag that no file may set", allowed);
  return [first, ...others];
}

/** The narrowest key that reaches a flag of one command. A plugin's setting may have lost the command's own table. */
export function fullKeyOf({ keys, flag }: Pick<Use, "keys" | "flag">): string {
  const reaches = (key: string): boolean => keys.reachedBy(key).some((way) => way.flag === flag);
  return keys.tables.map((table) => [...table, flag.name].join(".")).find(reaches) ?? flag.name;
}

/** The error for a key that is too wide, which names the keys to use in its place. */
export function tooWide(key: string, fault: string, uses: readonly Use[]): UsageError {
  const narrower = [...new Set(uses.map(fullKeyOf))].filter((other) => keyOf([other]) !== keyOf([key]));
  return new UsageError(`${quote(key)} ${fault}${narrower.length ? `; use one of ${narrower.join(", ")}` : ""}`);
}

/** One use for each declaration, since the commands that inherit a flag convert it alike. */
export function declarationsIn(uses: readonly Use[]): Use[] {
  return [...new Map(uses.map((use) => [use.flag, use])).values()];
}
