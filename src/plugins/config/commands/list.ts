import { SECRET } from "../../../text/escape.js";
import { placeOf, writtenPath, type Setting } from "../files/config-file.js";
import { isList, isScalar, isTable, type Value } from "../formats/document.js";
import { isTrue } from "../formats/texts.js";
import { warn } from "../messages.js";
import type { Store } from "../store.js";
import { fullKeyOf, isSecret, Keys, type Use } from "./keys.js";
import { filesInForce } from "./target.js";

/** A row of `config list`. */
export interface Shown {
  readonly key: string;
  readonly value: unknown;
  /** The name of a variable, or the path of a file. */
  readonly source: string;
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
