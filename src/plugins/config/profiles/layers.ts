// A user's file holds a table for each profile. Each is read as a file of its own, and so is the rest.
import { partOf, quoteKey, settingError, writtenPath, type ConfigFile, type Setting } from "../files/config-file.js";
import { isScalar, isTable } from "../formats/document.js";

/** The name that stands for no profile. */
export const DEFAULT = "default";

/** The tables under the key `profiles`. There is more than one only if the key is given twice. */
export function profileTables(file: ConfigFile | undefined): Setting[] {
  return file?.settings.get("profiles")?.filter(({ value }) => !value || isTable(value)) ?? [];
}

/** The entries of those tables, each of which defines a profile. */
export function definitionsIn(file: ConfigFile | undefined): Setting[] {
  const tables = profileTables(file);
  const settings = tables.length && file ? [...file.settings.values()].flat() : [];
  return settings.filter(({ parent }) => parent && tables.includes(parent));
}

/** The names that can be chosen. */
export function namesIn(file: ConfigFile | undefined): string[] {
  return [...new Set([DEFAULT, ...definitionsIn(file).map(({ name }) => name)])].filter(Boolean);
}

/** The profile that a file chooses. */
export function chosenIn(file: ConfigFile | undefined): string {
  const value = file?.settings.get("profile")?.find(({ value }) => value)?.value ?? null;
  if (!value) return DEFAULT;
  // A list or a table names no profile, and must not fall back to the default either.
  return isScalar(value) ? (value.typed?.() ?? value.text) : "";
}

/** A file without its profiles. */
export function withoutProfiles(file: ConfigFile): ConfigFile {
  const tables = profileTables(file);
  if (!tables.length) return file;
  const isOutside = (setting: Setting): boolean =>
    setting.parent ? isOutside(setting.parent) : !tables.includes(setting);
  const kept = [...file.settings].map(([key, settings]) => [key, settings.filter(isOutside)] as const);
  return { ...file, settings: new Map(kept.filter(([, settings]) => settings.length)) };
}

/** The layers of the user's file under a profile, the one that wins first. A profile that is not there is empty. */
export function layersOf(file: ConfigFile, profile: string): [ConfigFile, ...ConfigFile[]] {
  const rest = withoutProfiles(file);
  if (profile === DEFAULT) return [rest];
  const own = definitionsIn(file).filter(({ name }) => name === profile);
  const entries = own.flatMap((setting) => {
    if (!setting.value || isTable(setting.value)) return setting.value?.entries ?? [];
    throw settingError(setting, file, (place) => `${quoteKey(setting)} in ${place} must hold keys and values`);
  });
  const last = own.at(-1);
  const path = last ? writtenPath(last) : [profileTables(file).at(-1)?.name ?? "profiles", profile];
  return [
    { ...partOf(file, path, { entries }), profile },
    { ...rest, isInherited: true },
  ];
}
