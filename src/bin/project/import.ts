// Imports a project's TypeScript into this process, as it would run unbuilt.
import { existsSync, mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { createRequire } from "node:module";
import { isAbsolute, join } from "node:path";
import { pathToFileURL } from "node:url";
import { modulesIn, type FolderEntry } from "../../commands/folder.js";
import type { OwnRule } from "../../commands/rule.js";
import { bundle, type Instrument } from "./bundle.js";
import type { Project } from "./project.js";
import type { Reference } from "./references.js";
import type { Tools } from "./tools.js";

/** Compiles some modules, and calls `use` with a function that imports one of them. They are removed afterwards. */
export async function withModules<T>(
  files: readonly string[],
  project: Project,
  tools: Tools,
  use: (load: (file: string) => Promise<unknown>) => Promise<T>,
  instrument?: Instrument,
): Promise<T> {
  // From here the output finds the project's packages.
  const cache = join(project.root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const dir = mkdtempSync(join(cache, "cmdrule-"));
  try {
    const input = Object.fromEntries(files.map((file, index) => [index, file]));
    await bundle(project, tools, {
      input,
      dir,
      isExternal: (name) => isInstalled(name, project),
      rewrite: keepLocation,
      instrument,
    });
    return await use((file) => import(pathToFileURL(join(dir, `${files.indexOf(file)}.mjs`)).href));
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** The code of what stands for a folder of commands in a bundle. */
export function entriesCode(entries: readonly (FolderEntry & { shown?: string; rule?: OwnRule })[]): string {
  const codes = entries.map(({ name, file, shown = file, rule }) => {
    return `{ ...${JSON.stringify({ name, file: shown, rule })}, load: () => import(${JSON.stringify(file)}) }`;
  });
  return `[${codes.join(", ")}]`;
}

function keepLocation({ kind, target }: Reference): string | undefined {
  if (target === undefined) return undefined;
  if (kind === "folder") return entriesCode(modulesIn(target));
  return kind === "file" ? `new URL(${JSON.stringify(pathToFileURL(target).href)})` : JSON.stringify(target);
}

/** A name that is not, such as one from `paths` in tsconfig.json, is the project's own. */
function isInstalled(name: string, { root }: Project): boolean {
  if (!name || name.startsWith(".") || isAbsolute(name)) return false;
  return !!createRequire(join(root, "package.json"))
    .resolve.paths(name)
    ?.some((folder) => existsSync(join(folder, name)));
}
