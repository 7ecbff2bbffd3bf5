// The names that a program is called by.
import { existsSync, realpathSync } from "node:fs";
import { posix, resolve } from "node:path";
import type { Package } from "../project/packages.js";
import { binsOf, sourceOf } from "../project/project.js";

/** What marks a command of a script as a call of the program. */
export interface Identity {
  /** The first is the one that messages use. */
  readonly names: readonly string[];
  /** The package that `npx` and its relatives run it by. */
  readonly packageName: string | undefined;
}

/** The name of the `bin` that is this module, or else the one that the program gives itself, or else the first. */
export function binNameOf(owner: Package | undefined, file: string, own: string | undefined): string | undefined {
  const bins = [...binFilesOf(owner)];
  const same = bins.filter(([, path]) => path === realpathSync(file)).map(([name]) => name);
  const names = same.length ? same : bins.map(([name]) => name);
  return names.find((name) => name === own) ?? names[0] ?? own;
}

/** A name, each other `bin` that has the same file, and any more that are given. */
export function identityOf(name: string, owner: Package | undefined, more: readonly string[]): Identity {
  const bins = binFilesOf(owner);
  const names = [name, ...[...bins.keys()].filter((other) => bins.get(other) === bins.get(name))];
  // npx runs a package's only program, or the one that is named as the package.
  const isDefault =
    new Set(bins.values()).size === 1 ? bins.has(name) : names.includes(posix.basename(owner?.name ?? ""));
  return { names: [...new Set([...names, ...more])], packageName: isDefault ? owner?.name : undefined };
}

function binFilesOf(owner: Package | undefined): Map<string, string> {
  if (!owner) return new Map();
  const bins = Object.entries(binsOf({ root: owner.folder, manifest: owner.manifest }));
  const fileOf = (path: string): string => (existsSync(path) ? realpathSync(path) : (sourceOf(path) ?? path));
  return new Map(bins.map(([name, path]) => [name, fileOf(resolve(owner.folder, path))]));
}
