// Lays each real program out as it would be shipped: its main file, 30 files of commands, and the config files.
import { transformSync } from "@swc/core";
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const LAID_OUT = join(import.meta.dirname, "../out");
/** The programs in this folder find the last release as `cmdrule`. */
export const RELEASE_HOME = join(LAID_OUT, "release");

const COMMANDS = Array.from({ length: 30 }, (_, index) => `./commands/add${index}.js`);
// A key for the command, a key that argv overrides, and a table for another command.
const SETTINGS = '{ "example": "text", "number": 1, "add3": { "example": "other" } }\n';
const DEPENDENCIES = `import semver from "semver";
import { parse } from "yaml";
import { z } from "zod";
z.object({ version: z.string() }).parse(parse(\`version: \${semver.valid("1.0.0")}\`));
`;

/** Writes one program, and gives the path of its main file. `cmdrule build` can bundle a program of any library. */
export async function layOut(library, { form = "plain", hasDependencies, isRelease }) {
  const isBuilt = form !== "plain";
  const home = isRelease ? RELEASE_HOME : LAID_OUT;
  const folder = join(home, [library, form, hasDependencies ? "heavy" : "light"].join("-"));
  const oclif = library === "oclif" ? { bin: "myapp", commands: "./src/commands" } : undefined;
  write(join(LAID_OUT, ".myapprc.json"), SETTINGS);
  write(join(LAID_OUT, "myapp/config.json"), SETTINGS);
  write(
    join(folder, "package.json"),
    JSON.stringify({ name: "myapp", version: "0.0.1", type: "module", bin: "dist/main.js", oclif }),
  );
  const main = sourceOf(`${library}/main`);
  write(join(folder, "src/main.js"), isBuilt ? withNamedImports(main) : main);
  const command = (hasDependencies ? DEPENDENCIES : "") + (sourceOf(`${library}/command`) ?? sourceOf("command"));
  for (const path of COMMANDS) write(join(folder, "src", path), command);
  if (oclif) await writeManifest(folder);
  if (!isBuilt) return join(folder, "src/main.js");
  const build = [join(isRelease ? home : dirname(home), "node_modules/cmdrule/dist/bin.js"), "build"];
  execFileSync(process.execPath, form === "executable" ? [...build, "--executable"] : build, {
    cwd: folder,
    stdio: "pipe",
  });
  return join(folder, form === "executable" ? `release/myapp-${process.platform}-${process.arch}` : "dist/main.js");
}

/** A bundler must see the path of each import. */
function withNamedImports(source) {
  const loaders = COMMANDS.map((path) => `() => import("${path}")`).join(", ");
  return source.replace("import(`./commands/add${index}.js`)", () => `[${loaders}][index]()`);
}

/** A shipped oclif program has a manifest, without which it would load every command. */
async function writeManifest(root) {
  const { Plugin } = await import("@oclif/core");
  const plugin = new Plugin({ root, type: "core", ignoreManifest: true });
  await plugin.load();
  write(join(root, "oclif.manifest.json"), JSON.stringify(plugin.manifest));
}

function sourceOf(name) {
  const file = [".ts", ".js"].map((extension) => join(import.meta.dirname, name + extension)).find(existsSync);
  const source = file && readFileSync(file, "utf8");
  return file?.endsWith(".ts") ? transformSync(source, { filename: file, configFile: "../.swcrc" }).code : source;
}

export function write(file, text) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text);
}
