import { transformFileSync } from "@swc/core";
import { readFileSync } from "node:fs";

/** Compiles our TypeScript with swc. */
export function compile(format, isPeer) {
  // Jest cannot run import() in CommonJS. Optional peers keep it: some are ESM only, and bundlers let it fail in a try.
  const toRequire = (call, id) => (isPeer(id) ? call : `Promise.resolve().then(() => require("${id}"))`);
  return {
    name: "compile",
    load(id) {
      // As a module it needs no wrapper function, which the engine would parse twice.
      if (id.endsWith("ReflectLite.js")) return `${readFileSync(id, "utf8")}\nexport {};`;
      if (!id.endsWith(".ts")) return null;
      const { code, map } = transformFileSync(id, { sourceMaps: true });
      return { code: format === "cjs" ? code.replace(/import\("([^"]+)"\)/g, toRequire) : code, map, moduleType: "js" };
    },
  };
}
