import { builtin } from "../../../host/builtin.js";
import { CommandError, emit, type ResolvedFlag } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import { isSecret } from "../keys/command-keys.js";
import type { Store } from "../store.js";
import { isChoice } from "./profiles.js";
import { runValueOf } from "./run-value.js";
import { findKey, splitEntry, tooWide } from "./typed-key.js";

/** Prints the value that every command below a key's table would get. */
export async function printSetting(store: Store, typed: string): Promise<void> {
  const { context } = store;
  const keys = await store.index.allKeys();
  const { key, entry } = splitEntry(typed, keys);
  const uses = findKey(key, keys);
  // This gives the usual error for a bad file, and reads stdin while that is allowed.
  await store.files();
  if (!isChoice({ uses })) await store.checkProfile();
  const flags: (ResolvedFlag | undefined)[] = [];
  for (const use of uses) {
    const flag = await runValueOf(use, store);
    flags.push(flag && entry !== undefined ? entryOf(flag, entry) : flag);
  }
  const [flag] = flags;
  if (flags.some((other) => !builtin("node:util").isDeepStrictEqual(other?.value, flag?.value)))
    throw tooWide(key, "has different values in different commands", uses);
  const isHidden = uses.some((use) => isSecret(use.flag));
  const isBlank = flag?.source === "default" && (uses[0].flag.required || (isHidden && !flag.value));
  if (!flag || isBlank || flag.value === undefined || flag.value === null)
    throw new CommandError(`${quote(typed)} is not set`);
  const print = <T>(value: T, format?: (value: T) => string): Promise<void> =>
    emit(context, value, format, { whole: true });
  if (isHidden) return print(SECRET);
  if (uses[0].isNegation) return print(flag.off, String);
  const lines = flag.texts.map((line) => (context.stdout.isTTY ? escapeControls(line) : line));
  await print(flag.value, () => lines.map((line) => `${line}\n`).join(""));
}

/** A map's flag, with the value and the text of one entry in the place of its own. */
function entryOf(flag: ResolvedFlag, entry: string): ResolvedFlag {
  const value: unknown = Object.getOwnPropertyDescriptor(Object(flag.value), entry)?.value;
  const texts = flag.texts.flatMap((text) => (text.startsWith(`${entry}=`) ? text.slice(entry.length + 1) : []));
  return { ...flag, value, texts };
}
