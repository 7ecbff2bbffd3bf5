import { builtin } from "../../../host/builtin.js";
import { CommandError, type ResolvedFlag } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import { toJson } from "../../../text/json.js";
import { isSecret } from "../keys/described.js";
import type { Store } from "../store.js";
import { runValueOf } from "./run-value.js";
import { findKey, tooWide } from "./typed-key.js";

/** A value with its text for a person. Any other format gets the value alone. */
export interface Gotten {
  readonly text: string;
  toJSON(): unknown;
}

/** The value that every command below a key's table would get. */
export async function getSetting(store: Store, key: string): Promise<Gotten> {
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
  if (isHidden) return { text: SECRET, toJSON: () => SECRET };
  if (uses[0].isNegation) return { text: String(flag.off), toJSON: () => flag.off };
  const lines = flag.texts.map((line) => (context.stdout.isTTY ? escapeControls(line) : line));
  return { text: lines.map((line) => `${line}\n`).join(""), toJSON: () => JSON.parse(toJson(flag.value)) as unknown };
}
