// A key that the user typed, or that the program gave to `saveConfig`.
import { usageError } from "../../../errors.js";
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { nearestTo, suggesting } from "../../../text/suggest.js";
import type { ProgramKeys, Use } from "../keys/program-keys.js";

/** The flags that a key reaches. It must reach some, no run may ignore it, and files must be allowed to set it. */
export function findKey(key: string, keys: ProgramKeys): [Use, ...Use[]] {
  for (const reader of keys.readersOf(key)) {
    const ambiguity = reader.keys.ambiguityOf(key);
    if (ambiguity) throw new UsageError(`${quote(key)} ${ambiguity}`);
  }
  const [first, ...others] = keys.reachedBy(key);
  if (!first) {
    const suggestions = nearestTo(key, keys.spellings());
    const message = `no command has the setting ${quote(key)}${suggesting(suggestions)}`;
    throw usageError("invalid-value", message, { suggestions });
  }
  const allowed = [first, ...others].filter(({ flag }) => flag.config !== false);
  if (!allowed.length) throw new UsageError(`no file may set ${quote(key)}; give it on the command line`);
  if (allowed.length <= others.length) throw tooWide(key, "reaches a flag that no file may set", allowed);
  return [first, ...others];
}

/** The key that reaches a flag in its own command's table. */
export function fullKeyOf({ scope, flag }: Pick<Use, "scope" | "flag">): string {
  return [...scope.command.path, flag.name].join(".");
}

/** The error for a key that is too wide, which names the keys to use in its place. */
export function tooWide(key: string, fault: string, uses: readonly Use[]): UsageError {
  return new UsageError(`${quote(key)} ${fault}; use one of ${[...new Set(uses.map(fullKeyOf))].join(", ")}`);
}

/** One use for each declaration, since the commands that inherit a flag convert it alike. */
export function declarationsIn(uses: readonly Use[]): Use[] {
  return [...new Map(uses.map((use) => [use.flag, use])).values()];
}
