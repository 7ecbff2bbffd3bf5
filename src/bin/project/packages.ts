// The installed packages that a project's modules come from.
import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, isAbsolute, join } from "node:path";
import { decode } from "../../text/decode.js";
import type { PackageJson } from "./project.js";

/** A package on disk. */
export interface Package {
  readonly folder: string;
  readonly name: string;
  readonly manifest: PackageJson;
}

/** Whether a module belongs to an installed package. */
export function isDependency(id: string): boolean {
  return /[\\/]node_modules[\\/]/.test(id);
}

/** The package that an import names: `@a/b` for `@a/b/c`, and nothing for a path. */
export function packageNameOf(specifier: string): string | undefined {
  if (/^[.#\0]/.test(specifier) || isAbsolute(specifier)) return undefined;
  return specifier.split("/", specifier.startsWith("@") ? 2 : 1).join("/");
}

/** The package that Node would find under a name, from a file. */
export function findPackage(name: string, from: string): Package | undefined {
  // With no slash, the name of a built-in such as punycode has no folders.
  const folders = createRequire(from).resolve.paths(`${name}/`) ?? [];
  const found = folders.map((folder) => join(folder, name)).find(existsSync);
  return found === undefined ? undefined : packageIn(realpathSync(found), name);
}

/** The package that holds a file. A package.json with no name only sets the type of its folder's modules. */
export function ownerOf(file: string): Package | undefined {
  const folder = dirname(file);
  if (folder === file || !isAbsolute(file)) return undefined;
  const installedAs = /[\\/]node_modules[\\/]((@[^\\/]+[\\/])?[^@\\/][^\\/]*)$/.exec(folder)?.[1];
  if (installedAs) return packageIn(folder, installedAs.replace("\\", "/"));
  const own = isDependency(file) ? undefined : packageIn(folder, "");
  return own?.manifest.name ? { ...own, name: own.manifest.name } : ownerOf(folder);
}

/** The package in a folder, which may lack a package.json. */
export function packageIn(folder: string, name: string): Package {
  const file = join(folder, "package.json");
  return { folder, name, manifest: existsSync(file) ? (JSON.parse(decode(readFileSync(file))) as PackageJson) : {} };
}
