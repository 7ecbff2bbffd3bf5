// What the config commands and `saveConfig` do, each on the store of the running command.
import type { Context } from "../../../index.js";
import type { ConfigValue } from "../formats/data.js";
import { locationOf } from "../location.js";
import { Store } from "../store.js";
import { printSetting } from "./get.js";
import { listSettings, type Shown } from "./list.js";
import { deleteProfile, listProfiles, type ListedProfile } from "./profiles.js";
import { saveValues, saveWords } from "./save.js";
import { fileToWrite } from "./target.js";

export { conceal } from "./conceal.js";
export { completeKey, completeProfile, completeValue } from "./complete.js";

/** `config set`. */
export async function set(context: Context, key: string, words: string[]): Promise<string> {
  return saveWords(await storeOf(context), key, words);
}

/** `saveConfig`, and `config unset`. */
export async function save(context: Context, settings: Readonly<Record<string, ConfigValue>>): Promise<string> {
  return saveValues(await storeOf(context), settings);
}

/** `config get`. */
export async function get(context: Context, key: string): Promise<void> {
  return printSetting(await storeOf(context), key);
}

/** `config list`. */
export async function list(context: Context): Promise<Shown[]> {
  return listSettings(await storeOf(context));
}

/** `config path`. */
export async function path(context: Context): Promise<string> {
  return fileToWrite(await storeOf(context));
}

/** `config profile list`. */
export async function profiles(context: Context): Promise<ListedProfile[]> {
  return listProfiles(await storeOf(context));
}

/** `config profile delete`. */
export async function removeProfile(context: Context, name: string): Promise<void> {
  return deleteProfile(await storeOf(context), name);
}

async function storeOf(context: Context): Promise<Store> {
  return Store.at(await locationOf(context));
}
