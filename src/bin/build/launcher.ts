// The small files that package.json names. All the code is at the top of dist/, where it finds its assets.
import { readFileSync } from "node:fs";
import { posix, relative } from "node:path";
import { splitPartialLine } from "../../text/line.js";
import { before } from "../../text/words.js";
import { packageNameOf } from "../project/packages.js";
import { isModule, type Project } from "../project/project.js";
import type { Output } from "./bundle/output.js";
import type { Bin } from "./bundle/programs.js";

const PRELOADS = /^(--import|--require|-r|--(experimental-)?loader)$/;
const TYPESCRIPT_LOADER = /^(tsx|ts-node|tsimp|jiti|esbuild-register|@oxc-node|@swc-node|@swc\/register|amaro)(\/|$)/;
const TYPESCRIPT_OPTION = /^--(experimental-)?(strip|transform)-types$/;

// Node would keep the cache in the shared temporary folder, and it never checks who owns a cache.
const COMPILE_CACHE = `try {
  const { enableCompileCache } = process.getBuiltinModule("node:module");
  if (enableCompileCache) {
    const { env, platform } = process;
    const base = platform === "win32" ? env.LOCALAPPDATA : env.XDG_CACHE_HOME?.startsWith("/") ? env.XDG_CACHE_HOME : env.HOME;
    const below = base !== env.HOME ? "" : platform === "darwin" ? "/Library/Caches" : "/.cache";
    const owner = process.getBuiltinModule("node:fs").statSync(base, { throwIfNoEntry: false })?.uid;
    const isOwn = platform === "win32" || (base.startsWith("/") && (owner ?? process.geteuid()) === process.geteuid());
    if (isOwn && !env.NODE_COMPILE_CACHE) enableCompileCache(\`\${base}\${below}/cmdrule/compile-cache\`);
  }
} catch {
  // The program only starts more slowly.
}`;

/** The name of the bundle behind a file that package.json names. */
export function bundleNameOf(path: string): string {
  const stem = path.slice("dist/".length).replace(/\.[cm]?js$/, "");
  return `${stem.replaceAll("/", "--")}.bundle`;
}

/** Adds a bin's launcher. The cache must be on before the bundle is compiled, so that is imported afterwards. */
export function addLauncher(bin: Bin, project: Project, isOutside: (name: string) => boolean, output: Output): void {
  const { variables, options, preloads } = shebangOf(bin);
  for (const module of preloads.filter((one) => !isOutside(packageNameOf(one) ?? ""))) {
    output.warnings.add(
      `${relative(project.root, bin.source)}:1: Node will not find ${module} where the program is installed; import it in the source`,
    );
  }
  const command = [...variables, "node", ...options];
  const lines = [
    `#!/usr/bin/env ${command.length > 1 ? "-S " : ""}${command.join(" ")}`,
    COMPILE_CACHE,
    `${isModule(bin.path, project) ? "await " : ""}import(${bundleSpecifier(bin.path)});`,
  ];
  output.add(bin.path.slice("dist/".length), { content: `${lines.join("\n")}\n`, mode: 0o755 });
}

/** Adds the module that exports all that a library's bundle does. */
export function addReexport(path: string, hasDefault: boolean, output: Output): void {
  const lists = hasDefault ? ["*", "{ default }"] : ["*"];
  const content = lists.map((list) => `export ${list} from ${bundleSpecifier(path)};\n`).join("");
  output.add(path.slice("dist/".length), { content });
}

function bundleSpecifier(path: string): string {
  const top = posix.relative(posix.dirname(path), "dist") || ".";
  return JSON.stringify(`${top}/${bundleNameOf(path)}.mjs`);
}

/** What the first line of a program asks of Node. Each word is as it was written, with its quotes. */
export interface Shebang {
  readonly variables: readonly string[];
  readonly options: readonly string[];
  /** The modules that those options load. */
  readonly preloads: readonly string[];
}

/** The source's first line, less the options that only load TypeScript. */
export function shebangOf({ source }: Bin): Shebang {
  const line = /^\ufeff?#!(.*)/.exec(readFileSync(source, "utf8"))?.[1] ?? "";
  const words = line.match(/(?:"[^"]*"|'[^']*'|\S)+/g) ?? [];
  const at = words.findIndex((word) => /(^|\/)(node|tsx|ts-node(-esm)?|oxnode)$/.test(word));
  const variables = words.slice(0, Math.max(at, 0)).filter((word) => /^\w+=/.test(word));
  const rest = at < 0 ? [] : words.slice(at + 1);
  const options: string[] = [];
  const preloads: string[] = [];
  for (let word = rest.shift(); word !== undefined; word = rest.shift()) {
    const name = before(word, "=");
    const preload = PRELOADS.test(name) ? word.slice(name.length + 1) || rest.shift() : undefined;
    const module = splitPartialLine(preload ?? "").last ?? "";
    if (TYPESCRIPT_OPTION.test(name) || TYPESCRIPT_LOADER.test(module)) continue;
    if (name === "--tsconfig" && word === name) rest.shift();
    if (name === "--tsconfig" || name === "--no-cache" || (words[at]?.includes("ts-node") ?? false)) continue;
    options.push(word, ...(preload && word === name ? [preload] : []));
    if (preload) preloads.push(module);
  }
  return { variables, options, preloads };
}
