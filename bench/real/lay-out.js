// Lays each real program out as it would be shipped: its main file, 30 files of commands, and the config files.
import { transformFileSync } from "@swc/core";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

export const LAID_OUT = join(import.meta.dirname, "../out");

// A key for the command, a key that argv overrides, and a table for another command.
const SETTINGS = {
  json: '{ "example": "text", "number": 1, "add3": { "example": "other" } }\n',
  toml: 'example = "text"\nnumber = 1\n\n[add3]\nexample = "other"\n',
  yaml: "example: text\nnumber: 1\nadd3:\n  example: other\n",
};

export async function layOut(libraries) {
  rmSync(LAID_OUT, { recursive: true, force: true });
  write(".myapprc.json", SETTINGS.json);
  for (const [format, text] of Object.entries(SETTINGS)) write(`${format}/myapp/config.${format}`, text);
  for (const library of libraries) {
    const oclif = library === "oclif" ? { bin: "myapp", commands: "./commands" } : undefined;
    write(`${library}/package.json`, JSON.stringify({ name: "myapp", version: "0.0.1", type: "module", oclif }));
    write(`${library}/main.js`, sourceOf(`${library}/main`));
    const command = sourceOf(`${library}/command`) ?? sourceOf("command");
    for (let index = 0; index < 30; index++) write(`${library}/commands/add${index}.js`, command);
  }
  if (libraries.includes("oclif")) await writeManifest();
}

/** A shipped oclif program has a manifest, without which it would load every command. */
async function writeManifest() {
  const { Plugin } = await import("@oclif/core");
  const plugin = new Plugin({ root: join(LAID_OUT, "oclif"), type: "core", ignoreManifest: true });
  await plugin.load();
  write("oclif/oclif.manifest.json", JSON.stringify(plugin.manifest));
}

function sourceOf(name) {
  const path = join(import.meta.dirname, name);
  if (existsSync(`${path}.ts`)) return transformFileSync(`${path}.ts`, { configFile: "../.swcrc" }).code;
  return existsSync(`${path}.js`) ? readFileSync(`${path}.js`, "utf8") : undefined;
}

function write(name, text) {
  mkdirSync(dirname(join(LAID_OUT, name)), { recursive: true });
  writeFileSync(join(LAID_OUT, name), text);
}
