import type { Awaitable } from "../../promises.js";

/** A file that a project shares among its tools, and the key that holds this program's settings. */
export interface SharedFile {
  /** Its name, such as `pyproject.toml`. */
  readonly file: string;
  /** The dotted key of the table, such as `tool.myapp`. */
  readonly key: string;
}

/** Reads a file in a format of the program's own, and gives its settings as a plain object. */
export type Loader = (path: string) => unknown;

/** A place for secrets outside the config file, such as the system's keychain. Each method may be async. */
export interface SecretStore {
  /** Gives the text under a key, or `null` or `undefined` if there is none. */
  get(key: string): Awaitable<string | null | undefined>;
  /** Stores a text under a key that has not been used before. */
  set(key: string, text: string): unknown;
  /** Removes a key. */
  delete(key: string): unknown;
}

/** Where `config` looks, and what it adds. */
export interface ConfigOptions {
  /** The first of these that exists is read; by default `config.*` in the program's folder of user settings. */
  files?: readonly string[];
  /** Also reads the nearest project file, from the working directory up; a list replaces the usual names. */
  project?: boolean | readonly (string | SharedFile)[];
  /** A letter and a variable for `-config`. */
  flag?: { readonly short?: string; readonly env?: string };
  /** Adds `config set`, `unset`, `get`, `list` and `path`. */
  commands?: boolean;
  /** Adds `-profile <name>`. `createdBy` names the commands that may run with a profile that does not exist yet. */
  profiles?: boolean | { readonly createdBy?: readonly string[] };
  /** Keeps the values of secret flags in this store. The file holds a reference in the place of each. */
  secrets?: SecretStore;
  /** A function for each extension, such as `.ts`, that reads a file with it. The function may be async. */
  loaders?: Readonly<Record<string, Loader>>;
}
