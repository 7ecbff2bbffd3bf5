// Builds dist/. At start-up a file costs as much as 20 KB of code, so each entry and each import() becomes one file
// that imports no other but the core: the main entry, which shares with them what it already holds.
import { chmodSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { build } from "rolldown";
import { compile } from "./compile.js";
import { Core } from "./core.js";
import { finish } from "./finish.js";
import { writeTypes } from "./types.js";

const manifest = JSON.parse(readFileSync("package.json", "utf8"));
const ENTRIES = ["", "plugins", "functions", "scan"];
const [MAIN, PLUGINS, FUNCTIONS, SCAN] = ENTRIES.map((entry) => resolve("src", entry, "index.ts"));
// What one common path loads in two steps is one file, named after the first.
const TOGETHER = [["src/plugins/completion/complete.ts", "src/inspect/locate.ts"]].map((files) =>
  files.map((file) => resolve(file)),
);
// These are slow to load, or break a user's bundle or Jest, as they are published.
const INLINED = [
  "yaml",
  "smol-toml",
  "jsonc-parser",
  "reflect-metadata",
  "fast-string-width",
  "fast-string-truncated-width",
];
const PEERS = Object.keys(manifest.peerDependencies);
const EXTERNAL = [...Object.keys(manifest.dependencies), ...PEERS];
// Names are kept, for stack traces.
const keepNames = { function: true, class: true };

rmSync("dist", { recursive: true, force: true });
await bundleAll("esm", [PLUGINS, FUNCTIONS, resolve("src/bin/main.ts")]);
await bundleAll("cjs", [PLUGINS, FUNCTIONS]);
chmodSync("dist/bin-main.js", 0o755);
writeTypes(ENTRIES);
writeNotices();

async function bundleAll(format, entries) {
  const core = new Core(MAIN, `./${fileOf(MAIN, format)}`);
  const pending = new Set(entries);
  // The core is built twice: to learn what it holds and loads, and at last to share what the others asked for.
  await bundle(MAIN, format, pending, core.survey());
  for (const input of pending) await bundle(input, format, pending, core.borrow());
  await bundle(MAIN, format, pending, core.share());
  // A script that only scans should not pay for the core.
  await bundle(SCAN, format, pending);
}

function bundle(input, format, pending, plugin) {
  return build({
    input,
    // For "node", every file would import node:module, which takes longer than all of ours.
    platform: "neutral",
    tsconfig: false,
    // A bundle gets one of our modules only if it uses something from it.
    treeshake: {
      moduleSideEffects: (id) => !id.endsWith(".ts") && !id.startsWith("\0") && !isPure(id),
      manualPureFunctions: ["scalar", "list", "defer"],
    },
    resolve: {
      extensionAlias: { ".js": [".ts", ".js"] },
      mainFields: ["module", "main"],
      alias: { yaml: resolve("node_modules/yaml/browser/index.js") },
    },
    external: (id) => id.startsWith("node:") || isOneOf(EXTERNAL, id),
    plugins: [separate(input, format, pending), plugin, compile(format, (id) => isOneOf(PEERS, id)), finish()],
    output: {
      file: join("dist", fileOf(input, format)),
      format,
      minify: { mangle: { keepNames }, compress: { keepNames } },
      comments: false,
      sourcemap: true,
    },
  });
}

/** Makes each import() of ours a file of its own. */
function separate(input, format, pending) {
  return {
    name: "separate",
    resolveId(id, importer, { kind }) {
      if (!importer?.endsWith(".ts") || !id.startsWith(".") || kind === "import-statement") return null;
      const wanted = resolve(importer, "..", id.replace(/\.js$/, ".ts"));
      const file = TOGETHER.find((files) => files.includes(wanted))?.[0] ?? wanted;
      pending.add(file);
      return { id: `./${fileOf(file, format)}`, external: "absolute" };
    },
    transform(code, id) {
      const [, ...others] = TOGETHER.find(([first]) => first === id && id === input) ?? [];
      return others.length
        ? { code: code + others.map((file) => `\nexport * from ${JSON.stringify(file)};`).join(""), map: null }
        : null;
    },
  };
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

/** Of what is bundled in, only reflect-metadata is loaded for what loading it does. */
function isPure(id) {
  return id.includes("node_modules") && !id.includes("reflect-metadata");
}

function isOneOf(packages, id) {
  return packages.some((name) => id === name || id.startsWith(`${name}/`));
}
