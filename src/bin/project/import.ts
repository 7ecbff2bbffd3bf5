// Imports a project's TypeScript into this process, as it would run unbuilt.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { pathToFileURL } from "node:url";
import { modulesIn, type FolderEntry } from "../../commands/folder.js";
import type { OwnRule } from "../../commands/rule.js";
import { bundle, type Instrument } from "./bundle.js";
import { findPackage } from "./packages.js";
import type { Project } from "./project.js";
import type { Reference } from "./references.js";
import type { Tools } from "./tools.js";

/** Compiles some modules, and calls `use` with a function that imports one of them. They are removed afterwards. */
export async function withModules<T>(
  files: readonly string[],
  project: Project,
  tools: Tools,
  use: (load: (file: string) => Promise<unknown>, pathOf: (file: string) => string) => Promise<T>,
  instrument?: Instrument,
): Promise<T> {
  // From here the output finds the project's packages.
  const cache = join(project.root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const dir = mkdtempSync(join(cache, "cmdrule-"));
  try {
    const input = Object.fromEntries(files.map((file, index) => [index, file]));
    const isOutside = (name: string): boolean => !!findPackage(name, join(project.root, "package.json"));
    for (const file of await bundle(project, tools, { input, dir, isOutside, rewrite: keepLocation, instrument }))
      writeFileSync(join(dir, file.fileName), file.type === "chunk" ? file.code : file.source);
    const pathOf = (file: string): string => join(dir, `${files.indexOf(file)}.mjs`);
    return await use((file) => import(pathToFileURL(pathOf(file)).href), pathOf);
  } finally {
    rmSync(dir, { recursive: true, force: true });
  }
}

/** The code of what stands for a folder of commands in a bundle. */
export function entriesCode(
  entries: readonly (FolderEntry & { shown?: string; rule?: OwnRule })[],
  importer?: string,
): string {
  const codes = entries.map(({ name, file, shown = file, rule }) => {
    // The length of an absolute path would show in the source map.
    const specifier = importer ? `./${relative(dirname(importer), file).replaceAll("\\", "/")}` : file;
    return `{ ...${JSON.stringify({ name, file: shown, rule })}, load: () => import(${JSON.stringify(specifier)}) }`;
  });
  return `[${codes.join(", ")}]`;
}

function keepLocation(reference: Reference): string | undefined {
  if (reference.kind === "location") return reference.value && JSON.stringify(reference.value);
  if (reference.kind === "main") return String(reference.isNegated);
  if (reference.kind === "import" || reference.target === undefined) return undefined;
  if (reference.kind === "folder") return entriesCode(modulesIn(reference.target));
  return `new URL(${JSON.stringify(pathToFileURL(reference.target).href)})`;
}
