// Builds dist/. Every entry and every dynamic import becomes one file that imports no other but the core,
// because at start-up a file costs more than the few helpers that it repeats.
import { transformFileSync } from "@swc/core";

import { parse } from "acorn";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";

import { dirname, join, relative, resolve, sep } from "node:path";
import { build } from "rolldown";
import { writeTypes } from "./types.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = ["", "plugins", "functions", "scan"];
const CORE = resolve("src/index.ts");
// These are slow to load, or break a user's bundle or Jest, as they are published.
const INLINED = ["yaml", "reflect-metadata", "fast-string-width", "fast-string-truncated-width", "jsonc-parser"];
const PEERS = Object.keys(manifest.peerDependencies);
const EXTERNAL = [...Object.keys(manifest.dependencies), ...PEERS];
// Names are kept, for stack traces.
const keepNames = { function: true, class: true };
const minify = { mangle: { keepNames }, compress: { keepNames } };

rmSync("dist", { recursive: true, force: true });
const entries = ENTRIES.map((entry) => resolve("src", entry, "index.ts"));
await bundleAll([...entries, resolve("src/bin/main.ts")], "esm");
await bundleAll(entries, "cjs");
chmodSync("dist/bin-main.js", 0o755);
writeTypes(ENTRIES);
writeNotices();

async function bundleAll(inputs, format) {
  const pending = new Set(inputs);
  for (const input of pending) {
    await build({
      input,
      // For "node", every file would import node:module, which takes longer than all of ours.
      platform: "neutral",
      tsconfig: false,
      // A bundle gets one of our modules only if it uses something from it.
      treeshake: { moduleSideEffects: (id) => !id.endsWith(".ts"), manualPureFunctions: ["scalar", "list", "defer"] },
      resolve: {
        extensionAlias: { ".js": [".ts", ".js"] },
        mainFields: ["module", "main"],
        alias: { yaml: resolve("node_modules/yaml/browser/index.js") },
      },
      external: (id) => id.startsWith("node:") || isOneOf(EXTERNAL, id),
      plugins: [compile(format), separate(format, pending), finish()],
      output: { file: join("dist", fileOf(input, format)), format, minify, comments: false },
    });
  }
}

function compile(format) {
  // Jest cannot run import() in CommonJS. Optional peers keep it: some are ESM only, and bundlers let it fail in a try.
  const toRequire = (call, id) => (isOneOf(PEERS, id) ? call : `Promise.resolve().then(() => require("${id}"))`);
  return {
    name: "swc",
    load(id) {
      // As a module it needs no wrapper function, which the engine would parse twice.
      if (id.endsWith("ReflectLite.js")) return `${readFileSync(id, "utf8")}\nexport {};`;
      if (!id.endsWith(".ts")) return null;
      const { code } = transformFileSync(id);
      return { code: format === "cjs" ? code.replace(/import\("([^"]+)"\)/g, toRequire) : code, moduleType: "js" };
    },
  };
}

function separate(format, pending) {
  return {
    name: "separate",
    resolveId(id, importer, { kind }) {
      if (!importer?.endsWith(".ts") || !id.startsWith(".")) return null;
      const file = resolve(dirname(importer), id.replace(/\.js$/, ".ts"));
      if (kind === "import-statement" && file !== CORE) return null;
      pending.add(file);
      return { id: `./${fileOf(file, format)}`, external: "absolute" };
    },
  };
}

function finish() {
  return {
    name: "finish",
    generateBundle(_options, bundle) {
      for (const chunk of Object.values(bundle)) chunk.code = breakLines(asciiOnly(chunk.code));
    },
  };
}

/** One character outside ASCII would make the engine hold and scan the whole file at two bytes each. */
function asciiOnly(code) {
  return code.replace(/[\u0080-\uffff]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

/** Node prints the line that an uncaught error came from, which must not be the whole file. */
function breakLines(code) {
  const breaks = [0];
  const onToken = ({ type, end }) =>
    [";", "{", ","].includes(type.label) && end - breaks.at(-1) > 100 && breaks.push(end);
  parse(code, { ecmaVersion: "latest", sourceType: "module", onToken });
  return breaks.map((start, index) => code.slice(start, breaks[index + 1])).join("\n");
}

function writeNotices() {
  const notices = INLINED.map((name) => {
    const folder = join("node_modules", name);
    const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copyrightnotice)/i.test(file));
    return [`===== ${name} =====`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join("\n\n");
  });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `These packages are bundled into cmdrule.\n\n${notices.join("\n\n")}`);
}

function fileOf(source, format) {
  const name = relative("src", source).split(sep).join("-");
  return name.replace(/(-index)?\.ts$/, format === "cjs" ? ".cjs" : ".js");
}

function isOneOf(packages, id) {
  return packages.some((name) => id === name || id.startsWith(`${name}/`));
}
