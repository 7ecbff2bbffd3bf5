import { builtin } from "../../host/builtin.js";
import type { Plugin } from "../../index.js";
import { redirectImports } from "./host-package.js";

/** The module in an extension's folder that imports its package, so that Node reads the package's `exports`. */
export const ENTRY = "entry.mjs";

/** Imports the extension in a folder, and refuses a package that is none. */
export async function loadExtension(folder: string, host: string): Promise<Plugin> {
  redirectImports(host);
  const { href } = builtin("node:url").pathToFileURL(builtin("node:path").join(folder, ENTRY));
  const { exported } = (await import(href)) as { exported: { default?: Plugin & { default?: Plugin } } };
  // A CommonJS module has its own `default` inside ours.
  const plugin = exported.default?.default ?? exported.default;
  if (typeof plugin?.install !== "function") throw new Error("its default export is no plugin with install");
  const hook = ["prepare", "provide", "background"].find((name) => Reflect.get(plugin, name));
  if (hook) throw new Error(`an extension can only add commands, so its plugin may not have ${hook}`);
  return plugin;
}
