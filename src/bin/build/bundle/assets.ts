// Ships the files that a module names by `new URL("./x", import.meta.url)`.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { relative, sep } from "node:path";
import { CommandError } from "../../../index.js";
import type { Site } from "../../project/bundle.js";
import { purposeOf } from "../../project/file-purpose.js";
import { SOURCE_EXTENSIONS, sourceOf, type Project } from "../../project/project.js";
import type { Reference } from "../../project/references.js";
import type { Output } from "./output.js";

/** The folder of the output that holds the copies. */
export const ASSETS = "assets";

/** The names that npm leaves out of every package. */
const DROPPED_BY_NPM =
  /^(\.(gitignore|npmignore|npmrc|git|svn|hg|DS_Store|lock-wscript|wafpickle-.*|_.*|.*\.swp)|CVS|npm-debug\.log|.*\.orig)$/;

/** Ships one file or folder, and gives its URL from the output's folder. A script that may be run is bundled. */
export function shipFile(
  { target, takers }: Reference & { kind: "file" },
  { file, where, bundler }: Site,
  { root }: Project,
  output: Output,
): string {
  const refuse = (cause: string): CommandError => new CommandError(`${where}: ${cause}`);
  if (target === undefined) {
    throw refuse(
      'the path of this URL is worked out at run time, so its file cannot be shipped; name its folder, as in new URL("./templates/", import.meta.url), and resolve against that',
    );
  }
  const source = sourceOf(target);
  if (!source) throw refuse(`${relative(root, target)} does not exist, so it cannot be shipped`);
  const stats = statSync(source);
  if (stats.isDirectory() && !relative(source, file).startsWith("..")) {
    throw refuse(
      "this URL names a folder that holds the source itself; name the file or the folder that the program reads",
    );
  }
  const purpose = purposeOf(takers);
  const isScript = stats.isFile() && SOURCE_EXTENSIONS.some((extension) => source.endsWith(extension));
  if (isScript && !(purpose === "read" && source === target)) {
    const fileName = scriptNameOf(source, root);
    bundler.emitFile({ type: "chunk", id: source, fileName });
    output.add(fileName, { mode: (stats.mode & 0o777) | 0o200 });
    if (purpose !== "run") output.add(fileName, { note: `bundled, since ${where} may run it and not read it` });
    return `./${fileName}`;
  }
  const path = `${ASSETS}/${pathFrom(root, source)}`;
  copy(source, path, output);
  return `./${path.split("/").map(encodeURIComponent).join("/")}${target.endsWith(sep) ? "/" : ""}`;
}

/** The name of a script's own bundle. Two paths may differ only in characters that the name leaves out. */
export function scriptNameOf(source: string, root: string): string {
  const path = pathFrom(root, source);
  return `${path.replace(/\W/g, "-")}-${createHash("sha256").update(path).digest("hex").slice(0, 8)}.mjs`;
}

/** A warning for each copy that will be missing from the package that npm makes. */
export function warnOfDroppedAssets({ files, warnings }: Output): void {
  const paths = [...files.keys()].filter((path) => path.startsWith(`${ASSETS}/`));
  const parents = new Set(paths.map((path) => path.slice(0, path.lastIndexOf("/"))));
  for (const path of paths) {
    const shown = path.slice(ASSETS.length + 1);
    const names = shown.split("/");
    const dropped = names.findIndex((name) => DROPPED_BY_NPM.test(name));
    if (dropped === names.length - 1) {
      const more = shown.endsWith("ignore") ? ", and all that it lists" : "";
      warnings.add(`${shown}: npm pack drops it${more}; rename it, and have the program restore the name in its copy`);
    } else if (dropped < 0 && files.get(path)?.content === undefined && !parents.has(path)) {
      warnings.add(`${shown}: npm pack drops an empty folder; put a file in it, or have the program make it`);
    }
  }
}

function pathFrom(root: string, file: string): string {
  const parts = relative(root, file).split(sep);
  return parts.map((part) => (part === ".." ? "_" : part)).join("/");
}

function copy(source: string, path: string, output: Output): void {
  const stats = statSync(source);
  if (!stats.isDirectory()) return output.add(path, { content: readFileSync(source), mode: stats.mode & 0o777 });
  output.add(path, {});
  for (const name of readdirSync(source)) copy(source + sep + name, `${path}/${name}`, output);
}
