import { readdirSync, readFileSync, statSync } from "node:fs";
import { join, relative, sep } from "node:path";
import type { PluginContext } from "rolldown";
import { CommandError } from "../../index.js";
import { before } from "../../text/words.js";
import { SOURCE_EXTENSIONS, sourceOf, type Project } from "../project/project.js";

/** Ships what `new URL("./x", import.meta.url)` names, and gives the code that finds it. A script is bundled, as a worker needs. */
export function shipFile(target: string | undefined, where: string, { root }: Project, bundler: PluginContext): string {
  const refuse = (cause: string): CommandError => new CommandError(`${where}: ${cause}`);
  if (target === undefined) {
    throw refuse(
      'the path of this URL is worked out at run time, so its file cannot be shipped; name its folder, as in new URL("./templates/", import.meta.url), and resolve against that',
    );
  }
  const source = sourceOf(target);
  if (!source) throw refuse(`${relative(root, target)} does not exist, so it cannot be shipped`);
  const isFolder = statSync(source).isDirectory();
  if (isFolder && !relative(source, join(root, before(where, ":"))).startsWith("..")) {
    throw refuse(
      "this URL names a folder that holds the source itself; name the file or the folder that the program reads",
    );
  }
  const name = relative(root, source)
    .split(sep)
    .map((part) => (part === ".." ? "_" : part))
    .join("/");
  const isScript = !isFolder && SOURCE_EXTENSIONS.some((extension) => source.endsWith(extension));
  const fileName = isScript ? `${name.replace(/[^\w]/g, "-")}.mjs` : `assets/${name}`;
  if (isScript) bundler.emitFile({ type: "chunk", id: source, fileName });
  else copy(source, fileName, bundler);
  const path = fileName.split("/").map(encodeURIComponent).join("/") + (target.endsWith(sep) ? "/" : "");
  return `new URL(${JSON.stringify(`./${path}`)}, import.meta.url)`;
}

function copy(source: string, fileName: string, bundler: PluginContext): void {
  if (!statSync(source).isDirectory()) bundler.emitFile({ type: "asset", fileName, source: readFileSync(source) });
  else for (const name of readdirSync(source)) copy(join(source, name), `${fileName}/${name}`, bundler);
}
