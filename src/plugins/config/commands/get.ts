import { formatValue } from "../../../flags/describing/describe.js";
import type { DeclaredFlag } from "../../../flags/values/declared-flag.js";
import { builtin } from "../../../host/builtin.js";
import { CommandError, emit } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import { resolveFlag } from "../../shared/resolve.js";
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
  const flags: (DeclaredFlag | undefined)[] = [];
  for (const { scope, flag } of uses)
    flags.push(await resolveFlag(app, [...naming, ...scope.command.path], flag.name, context));
  const [flag] = flags;
  if (flags.some((other) => !builtin("node:util").isDeepStrictEqual(other?.value, flag?.value)))
    throw ambiguous(key, "has different values in different commands", uses);
  const isHidden = uses.some((use) => isSecret(use.flag));
  const isBlank = flag?.source === "default" && (flag.options.required || (isHidden && !flag.value));
  if (!flag || isBlank || flag.value === undefined || flag.value === null)
    throw new CommandError(`${quote(key)} is not set`);
  if (isHidden) return emit(context, SECRET);
  if (uses[0].isNegation) return emit(context, flag.isOff || flag.value === false, String);
  const lines = linesOf(flag).map((line) => (context.stdout.isTTY ? escapeControls(line) : line));
  await emit(context, flag.value, () => lines.map((line) => `${line}\n`).join(""));
}

/** A value as the words that `set` takes, one on each line. */
function linesOf({ value, type }: DeclaredFlag): string[] {
  if (!type.traits?.item || typeof value !== "object") return [formatValue(value, type)];
  const items = Array.isArray(value)
    ? value.map((one: unknown) => [one])
    : Object.entries(value as object).map((entry) => Object.fromEntries([entry]));
  return items.map((item) => formatValue(item, type));
}
