// Bun looks in the user's working directory for each module that embedded code names and the executable lacks.
import { isBuiltin } from "node:module";
import type { Plugin as BundlerPlugin } from "rolldown";
import { isDependency } from "../../project/packages.js";
import type { Output } from "../bundle/output.js";

const FILE = "lookup-guard.mjs";
const MISSING = "\0cmdrule-missing:";

/** Runs first in the program and in each worker. Bun tells no plugin of the option `paths`, so a wrapper watches for it. */
const GUARD = String.raw`import Module from "node:module";
import { existsSync } from "node:fs";
import { isAbsolute, join } from "node:path";

const EMBEDDED = /^(\/\$bunfs\/|B:[\\/]~BUN)/;
let hasPaths = false;
const resolveFilename = Module._resolveFilename;
Module._resolveFilename = function (request, parent, isMain, options) {
  hasPaths = !!options?.paths;
  try {
    return resolveFilename.call(this, request, parent, isMain, options);
  } finally {
    hasPaths = false;
  }
};

Bun.plugin({
  name: "cmdrule",
  setup(build) {
    build.onResolve({ filter: /.*/ }, ({ path, importer, resolveDir, kind }) => {
      if (!EMBEDDED.test(importer) || hasPaths || isAbsolute(path) || /^(node|bun|file|data|blob):/.test(path)) return undefined;
      const beside = path.startsWith(".") ? join(resolveDir, path) : "";
      // Bun gives the modules that it compiles the ending .js.
      const file = [beside, beside.replace(/\.mjs$/, ".js")].find((one) => EMBEDDED.test(one) && existsSync(one));
      if (file) return { path: file };
      const code = kind.startsWith("require") ? "MODULE_NOT_FOUND" : "ERR_MODULE_NOT_FOUND";
      throw Object.assign(new Error("Cannot find module '" + path + "'"), { code });
    });
  },
});
`;

/** Has each of these modules import the guard before anything else. Every line keeps its number. */
export function addLookupGuard(modules: readonly { fileName: string; code: string }[], output: Output): void {
  output.add(FILE, { content: GUARD });
  for (const { fileName, code } of modules)
    output.add(fileName, { content: code.replace(/^(#!.*\n)?/, `$&import "./${FILE}";`) });
}

/** A static import is resolved before any guard can run, so one that is not installed becomes a module that throws. */
export function missingImports(): BundlerPlugin {
  return {
    name: "cmdrule-missing",
    async resolveId(specifier, importer, { kind }) {
      const isCandidate = kind === "import-statement" && isDependency(importer ?? "");
      if (!isCandidate || isBuiltin(specifier) || /^bun(:|$)/.test(specifier)) return null;
      const resolved = await this.resolve(specifier, importer, { kind });
      return resolved && !resolved.external ? resolved : MISSING + specifier;
    },
    load(id) {
      if (!id.startsWith(MISSING)) return null;
      const message = JSON.stringify(`Cannot find package '${id.slice(MISSING.length)}'`);
      return `module.exports = {}; throw Object.assign(new Error(${message}), { code: "ERR_MODULE_NOT_FOUND" });`;
    },
  };
}
