import { build } from "esbuild";
import { rmSync } from "node:fs";

rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: ["src/main.ts"],
  outdir: "dist",
  bundle: true,
  // What is loaded on use, such as a lazy command or a config parser, gets a file of its own.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  // A CommonJS dependency expects these, which an ES module lacks.
  banner: { js: 'const require = process.getBuiltinModule("node:module").createRequire(import.meta.url);' },
  define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" },
});
