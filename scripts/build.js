// Builds dist/: each entry and each import() becomes a file, and what a plain dispatch needs is one shared file.
import { minifySync, transformFileSync } from "@swc/core";
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, resolve } from "node:path";
import { build } from "rolldown";
import { writeTypes } from "./types.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const LIBRARY = { index: "src/index.ts", plugins: "src/plugins/index.ts", functions: "src/functions/index.ts" };
// A script that only scans should not pay for the core, so this entry shares nothing.
const SCAN = { scan: "src/scan/index.ts" };
// At start-up a file costs as much as 20 KB of code, so each of these is one file with all that it imports.
const CHUNKS = [
  { name: "core", test: /src[\\/]index\.ts$/, priority: 3 },
  // A run and the config commands share these two modules, which would otherwise be one more file.
  { name: "plugins", test: /plugins[\\/](index|config[\\/](store|assign))\.ts$/, priority: 2 },
  { name: "help", test: /help[\\/]answer\.ts$/, priority: 1 },
];
const COPY = "?copy.js";
const EXTERNAL = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });
// The folder of each library that is bundled in. As published, they are slow to load, or break a user's bundle or Jest.
const inlined = new Map();

rmSync("dist", { recursive: true, force: true });
await bundle({ ...LIBRARY, bin: "src/bin/main.ts" }, "esm");
await bundle(LIBRARY, "cjs");
await bundle({ probe: "src/bin/foreign/commander/probe.ts" }, "esm");
await bundle(SCAN, "esm");
await bundle(SCAN, "cjs");
chmodSync("dist/bin.js", 0o755);
await writeTypes(Object.keys({ ...LIBRARY, ...SCAN }));
writeNotices();

function bundle(input, format) {
  const extension = format === "cjs" ? "cjs" : "js";
  return build({
    input,
    // For "node", every file would import node:module, which takes longer than all of ours.
    platform: "neutral",
    tsconfig: false,
    preserveEntrySignatures: "strict",
    experimental: { attachDebugInfo: "none" },
    // Of all that is bundled, only the polyfills of metadata are loaded for what loading them does.
    treeshake: {
      moduleSideEffects: (id) => /reflect-metadata|[\\/]reflection[\\/]|members\.ts$/.test(id),
    },
    resolve: {
      extensionAlias: { ".js": [".ts", ".js"] },
      mainFields: ["module", "main"],
      alias: { yaml: resolve("node_modules/yaml/browser/index.js") },
    },
    external: (id) => isBuiltin(id) || EXTERNAL.some((name) => id === name || id.startsWith(`${name}/`)),
    plugins: [{ name: "cmdrule", resolveId: copyJsonParser, load: compile }],
    output: {
      dir: "dist",
      format,
      entryFileNames: `[name].${extension}`,
      chunkFileNames: `chunks/[name].${extension}`,
      codeSplitting: { groups: CHUNKS },
      // Names and lines are kept, so that a debugger needs no source map. ASCII takes half the memory.
      minify: { mangle: false, compress: false, codegen: { removeWhitespace: false, asciiOnly: true } },
      // An annotation tells a user's bundler which lazy chunks its program cannot reach.
      comments: { annotation: true, legal: false, jsdoc: false },
    },
  });
}

/** The reader of JSON config files gets its own copy of the parser, so that the two are one file. */
async function copyJsonParser(source, importer = "") {
  const isCopied = importer.endsWith(COPY) || (source === "jsonc-parser" && /formats[\\/]json\.ts$/.test(importer));
  return isCopied ? (await this.resolve(source, importer.replace(COPY, ""))).id + COPY : null;
}

function compile(id) {
  const [folder, name] = /.*node_modules[\\/]((?:@[^\\/]+[\\/])?[^\\/]+)/.exec(id) ?? [];
  if (name) inlined.set(name.replace("\\", "/"), folder);
  // These are CommonJS, and an ES module has no `require`.
  if (["npm-packlist", "ignore-walk"].includes(name))
    return readFileSync(id, "utf8").replace(/require\('(fs|path|events)'\)/g, 'process.getBuiltinModule("$1")');
  if (id.endsWith(COPY)) return readFileSync(id.replace(COPY, ""), "utf8");
  // As a module it needs no wrapper function, which the engine would parse twice. It is a tenth of the core, and not ours to debug.
  if (id.endsWith("ReflectLite.js")) return `${minifySync(readFileSync(id, "utf8")).code}\nexport {};`;
  // It reads a variable as it loads, which Deno would ask the user about.
  if (/semver[\\/]internal[\\/]debug\.js$/.test(id)) return "module.exports = () => {};";
  // These are large, and not ours to debug.
  if (/node_modules[\\/](yaml|unbash|picomatch)[\\/]/.test(id))
    return minifySync(readFileSync(id, "utf8"), { module: "unknown", compress: false, mangle: { topLevel: false } })
      .code;
  return id.endsWith(".ts") ? { code: transformFileSync(id).code, moduleType: "js" } : null;
}

function writeNotices() {
  const notices = [...inlined]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([name, folder]) => {
      const files = readdirSync(folder).filter((file) => /^(licen[cs]e|copyrightnotice)/i.test(file));
      return [`===== ${name} =====`, ...files.map((file) => readFileSync(join(folder, file), "utf8"))].join("\n\n");
    });
  writeFileSync("dist/THIRD-PARTY-NOTICES.txt", `These packages are bundled into cmdrule.\n\n${notices.join("\n\n")}`);
}
