// Shows settings, and never a secret.
import { formatValue } from "../../../flags/describing/describe.js";
import type { DeclaredFlag } from "../../../flags/values/declared-flag.js";
import { builtin } from "../../../host/builtin.js";
import { CommandError, emit } from "../../../index.js";
import { escapeControls, quote, SECRET } from "../../../text/escape.js";
import { resolveFlag } from "../../shared/resolve.js";
import { isList, isScalar, isTable, type Value } from "../document.js";
import { warn } from "../find.js";
import { placeOf, writtenPath, type Setting } from "../settings.js";
import type { Store } from "../store.js";
import { isTrue } from "../texts.js";
import { filesInForce } from "./files.js";
import { ambiguous, fullKeyOf, isSecret, Keys, type Use } from "./keys.js";

/** A row of `config list`. */
export interface Shown {
  readonly key: string;
  readonly value: unknown;
  /** The name of a variable, or the path of a file. */
  readonly source: string;
}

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

/** The settings that variables and files give, as they are written. For each key it gives the source that wins. */
export async function list(store: Store): Promise<Shown[]> {
  const { app, context } = store;
  const keys = await Keys.of(app, context);
  const rows = new Map<string, Shown>();
  const add = (key: string, value: unknown, source: string, uses: readonly Use[]): void => {
    const [{ table, flag } = { table: [], flag: { name: key } }] = uses;
    const name = [...table, flag.name].join(".");
    if (!rows.has(name))
      rows.set(name, { key, value: uses.some((use) => isSecret(use.flag)) ? SECRET : value, source });
  };

  for (const uses of keys.uses.values()) {
    const own = uses.filter(({ flag, name }) => name === flag.name && flag.env && context.env[flag.env]);
    for (const use of own) {
      const { env = "", name } = use.flag;
      // A variable has the widest key that reaches only the flags which read it.
      const isShared = keys.reachedBy(name).every(({ flag }) => flag.env === env);
      const key = isShared ? name : fullKeyOf(use);
      add(key, context.env[env], env, keys.reachedBy(key));
    }
  }
  for (const file of await filesInForce(store)) {
    const visit = (setting: Setting): void => {
      const uses = keys.usesOf(setting);
      const isAllowed = uses.some(({ flag }) => flag.config !== false && !(flag.config === "user" && file.isProject));
      if (isAllowed && setting.value) add(writtenPath(setting).join("."), dataIn(setting.value), file.path, uses);
      // An unknown key may be a piece of a secret, so only its place is shown.
      else if (setting.value && !isTable(setting.value) && setting.key !== "$schema")
        warn(app.name, context, `no command reads the setting in ${placeOf(setting, file)}`);
    };
    const isInValue = ({ parent }: Setting): boolean =>
      !!parent && (keys.usesOf(parent).length > 0 || isInValue(parent));
    [...file.settings.values()]
      .flat()
      .filter((setting) => !isInValue(setting))
      .forEach(visit);
  }
  return [...rows.values()].sort((one, other) => (one.key < other.key ? -1 : 1));
}

function dataIn(value: Value): unknown {
  if (isList(value)) return Array.from(value.items, dataIn);
  if (isTable(value)) return Object.fromEntries(value.entries.map(([key, item]) => [key, dataIn(item)]));
  if (!isScalar(value)) return null;
  if (value.kind === "boolean") return isTrue(value);
  const text = value.typed?.() ?? value.text;
  return value.kind === "number" && String(Number(text)) === text ? Number(text) : text;
}
