import { builtin } from "../../../host/builtin.js";
import { CommandError, emit, type ResolvedFlag } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import type { Store } from "../store.js";
import { ambiguous, isSecret, Keys } from "./keys.js";
import { filesInForce } from "./target.js";

/** Prints the value that every command below a key's table would get. */
export async function get(store: Store, key: string): Promise<void> {
  const { app, context, named } = store;
  const uses = (await Keys.of(app, context)).find(key);
  // This gives the usual error for a bad file, and reads stdin while that is allowed.
  await filesInForce(store);
  const naming = named === undefined ? [] : [named ? `--config=${named}` : "--no-config"];
  const flags: (ResolvedFlag | undefined)[] = [];
  for (const { scope, flag } of uses)
    flags.push((await app.resolve([...naming, ...scope.command.path], context, { only: [flag.name] }))[0]);
  const [flag] = flags;
  if (flags.some((other) => !builtin("node:util").isDeepStrictEqual(other?.value, flag?.value)))
    throw ambiguous(key, "has different values in different commands", uses);
  const isHidden = uses.some((use) => isSecret(use.flag));
  const isBlank = flag?.source === "default" && (uses[0].flag.required || (isHidden && !flag.value));
  if (!flag || isBlank || flag.value === undefined || flag.value === null)
    throw new CommandError(`${quote(key)} is not set`);
  if (isHidden) return emit(context, SECRET);
  if (uses[0].isNegation) return emit(context, flag.off, String);
  const lines = flag.texts.map((line) => (context.stdout.isTTY ? escapeControls(line) : line));
  await emit(context, flag.value, () => lines.map((line) => `${line}\n`).join(""));
}
