// Leads each import of the host's package to the copy that is running.
import { builtin } from "../../host/builtin.js";
import { scriptPath } from "../../host/facts.js";
import { CommandError } from "../../index.js";
import { readManifest } from "./manifest.js";

/** The package that holds the main script. */
export interface HostPackage {
  /** The path of its package.json. */
  readonly file: string;
  /** Its own name, by which Node lets it import itself through its `exports`. */
  readonly name: string;
}

type Resolving = { readonly conditions: readonly string[]; readonly parentURL?: string };
type ResolveHook = (
  specifier: string,
  context: Resolving,
  next: (specifier: string, context: Resolving) => unknown,
) => unknown;

const hooked = new Set<string>();

/** Finds that package, or says that there is none. */
export function findHostPackage(host: string): HostPackage {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  const script = scriptPath();
  // Node was given the script's name, which may be a link's or lack its ending.
  const main = script && fs.existsSync(path.dirname(script)) ? mainFileOf(script) : "";
  for (
    let [folder, below] = [path.dirname(main), main];
    main && folder !== below;
    [folder, below] = [path.dirname(folder), folder]
  ) {
    const { name, exports } = readManifest(folder) ?? {};
    if (name && exports) return { file: path.join(folder, "package.json"), name };
    if (name) break;
  }
  throw new CommandError(`extensions import ${host}, but this program is in no package that has a name and exports`);
}

function mainFileOf(script: string): string {
  try {
    return builtin("node:module").createRequire(script).resolve(script);
  } catch {
    return "";
  }
}

/** Sets the hooks, once for each name. */
export function redirectImports(host: string): void {
  if (hooked.has(host)) return;
  const { file, name } = findHostPackage(host);
  const Module = builtin("node:module");
  const parentURL = builtin("node:url").pathToFileURL(file).href;
  const ownNameOf = (specifier: string): string | undefined =>
    specifier === host || specifier.startsWith(`${host}/`) ? name + specifier.slice(host.length) : undefined;
  hooked.add(host);

  // No resolve hook of Node 20 sees a `require`, and later ones cannot give it another parent.
  type Resolve = (specifier: string, parent: unknown, ...rest: unknown[]) => string;
  const internals = Module as unknown as { _resolveFilename: Resolve };
  const resolveFilename = internals._resolveFilename.bind(Module);
  const parent = Object.assign(new Module(file), { filename: file, paths: [] });
  internals._resolveFilename = (specifier, ...rest) => {
    const own = ownNameOf(specifier);
    return own ? resolveFilename(own, parent) : resolveFilename(specifier, ...rest);
  };

  const resolve: ResolveHook = (specifier, context, next) => {
    const own = context.conditions.includes("import") ? ownNameOf(specifier) : undefined;
    return own ? next(own, { ...context, parentURL }) : next(specifier, context);
  };
  const { registerHooks } = Module as { registerHooks?: (hooks: { resolve: ResolveHook }) => void };
  if (registerHooks) return registerHooks({ resolve });
  // Before Node 22.15, a hook is a module of its own, which runs on another thread.
  const source = `const [host, name, parentURL] = ${JSON.stringify([host, name, parentURL])};
    export const resolve = (specifier, context, next) => specifier === host || specifier.startsWith(host + "/")
      ? next(name + specifier.slice(host.length), { ...context, parentURL }) : next(specifier, context);`;
  Module.register(`data:text/javascript,${encodeURIComponent(source)}`);
}
