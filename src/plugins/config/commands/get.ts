import { builtin } from "../../../host/builtin.js";
import { CommandError, emit, type ResolvedFlag } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import { isSecret } from "../keys/described.js";
import type { Store } from "../store.js";
import { runValueOf } from "./run-value.js";
import { findKey, tooWide } from "./typed-key.js";

/** Prints the value that every command below a key's table would get. */
export async function printSetting(store: Store, key: string): Promise<void> {
  const { context } = store;
  const uses = findKey(key, await store.index.allKeys());
  // This gives the usual error for a bad file, and reads stdin while that is allowed.
  await store.files();
  const flags: (ResolvedFlag | undefined)[] = [];
  for (const use of uses) flags.push(await runValueOf(use, store));
  const [flag] = flags;
  if (flags.some((other) => !builtin("node:util").isDeepStrictEqual(other?.value, flag?.value)))
    throw tooWide(key, "has different values in different commands", uses);
  const isHidden = uses.some((use) => isSecret(use.flag));
  const isBlank = flag?.source === "default" && (uses[0].flag.required || (isHidden && !flag.value));
  if (!flag || isBlank || flag.value === undefined || flag.value === null)
    throw new CommandError(`${quote(key)} is not set`);
  const print = <T>(value: T, format?: (value: T) => string): Promise<void> =>
    emit(context, value, format, { whole: true });
  if (isHidden) return print(SECRET);
  if (uses[0].isNegation) return print(flag.off, String);
  const lines = flag.texts.map((line) => (context.stdout.isTTY ? escapeControls(line) : line));
  await print(flag.value, () => lines.map((line) => `${line}\n`).join(""));
}
