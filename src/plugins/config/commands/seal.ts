// Turns a change to a secret into the change of its reference.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import type { ConfigFile } from "../files/config-file.js";
import { isPlainObject, type ConfigValue } from "../formats/data.js";
import { isEmpty } from "../formats/document.js";
import { keyOf } from "../keys/spelling.js";
import type { Vault } from "../secrets/vault.js";
import type { Store } from "../store.js";
import { goesToStore, settingsOf, type Change } from "./change.js";
import { tooWide } from "./typed-key.js";

/** The change to make in the file, if any is needed. A value that only turns a flag off is no secret. */
export async function sealed(
  change: Change,
  file: ConfigFile,
  vault: Vault,
  store: Store,
): Promise<Change | undefined> {
  const { key, uses, entry } = change;
  const flag = uses.find((use) => goesToStore(use.flag))?.flag;
  if (!flag || (entry === undefined && [null, "", false].some((off) => change.data === off))) return change;
  if (!uses.every((use) => goesToStore(use.flag))) {
    if (change.data === null) return change;
    throw tooWide(key, "reaches a secret, and a flag that is not kept in the secret store", uses);
  }
  if (entry === undefined) return { ...change, reference: vault.add(change.data, flag) };

  const old = (await settingsOf(change, file, store)).findLast(({ value }) => !isEmpty(value));
  const entries = old ? await vault.open(old.value, flag) : {};
  if (!isPlainObject(entries)) throw new UsageError(`${quote(key)} is not a table, so set all of its entries at once`);
  const fitting = Object.keys(entries).filter((name) => keyOf([name]) === keyOf([entry]));
  // To remove an entry, another spelling will do.
  const target = change.data === null && fitting.length === 1 ? fitting[0] : entry;
  const others = Object.entries(entries).filter(([name]) => name !== target);
  if (change.data === null && others.length === Object.keys(entries).length) return undefined;
  const data = { ...Object.fromEntries(others), ...(change.data as Record<string, ConfigValue> | null) };
  return { key, uses, data, reference: vault.add(data, flag) };
}
