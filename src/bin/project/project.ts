import { getTsconfig, type TsConfigJson } from "get-tsconfig";
import { existsSync, readFileSync } from "node:fs";
import { basename, join, posix } from "node:path";
import { messageOf } from "../../errors.js";
import { CommandError } from "../../index.js";
import { decode } from "../../text/decode.js";

/** The parts of a project's package.json that the tools read. */
export interface PackageJson {
  readonly name?: string;
  readonly version?: string;
  readonly license?: unknown;
  readonly type?: string;
  readonly main?: string;
  readonly types?: string;
  readonly exports?: unknown;
  readonly engines?: { readonly node?: string };
  readonly bin?: string | Record<string, string>;
  readonly dependencies?: Record<string, string>;
  readonly devDependencies?: Record<string, string>;
  readonly optionalDependencies?: Record<string, string>;
  readonly peerDependencies?: Record<string, string>;
  readonly peerDependenciesMeta?: Record<string, { readonly optional?: boolean } | undefined>;
  readonly workspaces?: unknown;
}

/** An author's project. */
export interface Project {
  readonly root: string;
  readonly manifest: PackageJson;
  readonly tsconfig: string | undefined;
  readonly compilerOptions: TsConfigJson.CompilerOptions;
}

/** The extensions of the files that are compiled, in the order that they are tried. */
export const SOURCE_EXTENSIONS = [".ts", ".mts", ".cts", ".tsx", ".js", ".mjs", ".cjs", ".jsx"];

/** Reads the project in a folder. */
export function readProject(root: string): Project {
  const file = join(root, "package.json");
  try {
    const manifest = existsSync(file) ? (JSON.parse(decode(readFileSync(file))) as PackageJson) : {};
    const found = getTsconfig(root);
    return {
      root,
      manifest: { ...manifest },
      tsconfig: found?.path,
      compilerOptions: found?.config.compilerOptions ?? {},
    };
  } catch (cause) {
    throw new CommandError(`cannot read package.json and tsconfig.json in ${root}: ${messageOf(cause)}`, { cause });
  }
}

/** The path of each of a project's programs, by its name. */
export function binsOf({
  root,
  manifest: { name = basename(root), bin = {} },
}: Pick<Project, "root" | "manifest">): Record<string, string> {
  const bins = typeof bin === "string" ? { [posix.basename(name)]: bin } : bin;
  return Object.fromEntries(Object.entries(bins).map(([command, path]) => [command, posix.normalize(path)]));
}

/** Whether Node reads a file of the project as an ES module. */
export function isModule(path: string, { manifest }: Project): boolean {
  return path.endsWith(".mjs") || (path.endsWith(".js") && manifest.type === "module");
}

/** The source of a module that is named as it will be once compiled: `worker.js` may be `worker.ts`. */
export function sourceOf(path: string): string | undefined {
  const stem = path.replace(/\.[cm]?jsx?$/, "");
  return [path, ...(stem === path ? [] : SOURCE_EXTENSIONS.map((extension) => stem + extension))].find(existsSync);
}
