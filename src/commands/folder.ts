// A folder of modules, each of which is the command that its path names.
import { DefinitionError, messageOf } from "../errors.js";
import { sortByName } from "../flags/describing/describe.js";
import { builtin } from "../host/builtin.js";
import { isPlainWord } from "../text/words.js";
import type { CommandClass } from "./command.js";
import type { Lazy } from "./lazy.js";
import type { OwnRule } from "./rule.js";
import type { CommandTree } from "./tree.js";

/** How the modules of a folder are loaded. */
export interface FolderOptions {
  /** Imports a module in place of cmdrule. Pass `(url) => import(url)` under a test runner that compiles the imports. */
  load?: (url: string) => PromiseLike<unknown>;
}

/** @internal One module of a folder. */
export interface FolderEntry {
  /** The command's words; empty for the root. */
  readonly name: string;
  readonly file: string;
}

/** @internal What `cmdrule build` puts in the place of a folder's path. */
export interface BuiltEntry extends FolderEntry {
  readonly rule?: OwnRule;
  readonly load: () => PromiseLike<unknown>;
}

const MODULE = /\.([cm]?[jt]s|[jt]sx)$/;
const PASSED_OVER = /^[_.]|^node_modules$|\.(test|spec|d)\.\w+$/;

/** @internal Registers each module of a folder. None is loaded yet. */
export function addFolder(tree: CommandTree, place: URL | string | BuiltEntry[], options: FolderOptions): void {
  if (Array.isArray(place)) {
    for (const { name, file, rule, load } of place) tree.addSelfRuled(lazyModule(load), name, file, rule);
    return;
  }
  const { load = (url): Promise<unknown> => import(url) } = options;
  const url = builtin("node:url");
  const isUrl = typeof place !== "string" || place.startsWith("file:");
  for (const { name, file } of modulesIn(
    isUrl ? url.fileURLToPath(String(place)) : builtin("node:path").resolve(place),
  )) {
    tree.addSelfRuled(
      lazyModule(() => load(url.pathToFileURL(file).href)),
      name,
      file,
    );
  }
}

/** @internal The modules of a folder and of those inside it, in the order of their names. */
export function modulesIn(folder: string, words: readonly string[] = []): FolderEntry[] {
  const fs = builtin("node:fs");
  if (!fs.existsSync(folder)) {
    throw new DefinitionError(
      `the folder of commands ${folder} does not exist; correct the path, or bundle the program with cmdrule build`,
    );
  }
  const entries = fs.readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !PASSED_OVER.test(name));
  return sortByName(entries).flatMap((entry) => {
    const file = builtin("node:path").join(folder, entry.name);
    const isFolder = (entry.isSymbolicLink() ? fs.statSync(file, { throwIfNoEntry: false }) : entry)?.isDirectory();
    if (isFolder) return modulesIn(file, [...words, entry.name]);
    if (!MODULE.test(entry.name)) return [];
    const word = entry.name.replace(MODULE, "");
    const path = word === "index" ? words : [...words, word];
    if (path.every(isPlainWord)) return { name: path.join(" "), file };
    throw new DefinitionError(`${file} cannot name a command; rename it to a plain word, or start its name with "_"`);
  });
}

function lazyModule(load: () => PromiseLike<unknown>): Lazy {
  return {
    async load() {
      try {
        return (await load()) as CommandClass;
      } catch (cause) {
        throw new DefinitionError(`its module cannot be loaded: ${messageOf(cause)}`, { cause });
      }
    },
  };
}
