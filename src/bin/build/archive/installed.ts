// The packages that a program needs beside its bundle, where they are installed.
import { existsSync, readdirSync, realpathSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { CommandError } from "../../../index.js";
import { packageIn, type Package } from "../../project/packages.js";
import type { PackageJson } from "../../project/project.js";

/** What a program needs of node_modules. */
export interface Installed {
  /** Each by its real folder. */
  readonly packages: Package[];
  /** The real path that each link leads to, by the link's own. */
  readonly links: Map<string, string>;
}

/** Follows the dependencies and the required peers of a project, as Node would find them. `root` is a real path. */
export function installedFor(root: string): Installed {
  const found = new Map([[root, packageIn(root, "package.json")]]);
  const links = new Map<string, string>();
  for (const { folder, name: owner, manifest } of found.values()) {
    for (const [name, isRequired] of needsOf(manifest)) {
      const place = moduleFoldersOf(folder)
        .map((modules) => join(modules, name))
        .find(existsSync);
      if (!place && isRequired)
        throw new CommandError(`${owner} needs ${name}, which is not installed; install the project's packages`);
      const real = place && realpathSync(place);
      if (real && real !== place) links.set(place, real);
      if (real && !found.has(real)) found.set(real, packageIn(real, name));
    }
  }
  // A package may also reach one that it does not name, such as an optional peer, or its commands in .bin.
  const isShipped = (real: string): boolean =>
    found.has(real) || [...found.keys()].some((folder) => folder !== root && isOwnFile(real, folder));
  for (const modules of new Set([...found.keys()].flatMap(moduleFoldersOf))) {
    for (const link of linksIn(modules))
      if (existsSync(link) && isShipped(realpathSync(link))) links.set(link, realpathSync(link));
  }
  return { packages: [...found.values()].slice(1), links };
}

/** Whether a path is inside a package, and not in one that is installed below it. */
export function isOwnFile(path: string, folder: string): boolean {
  return path.startsWith(folder + sep) && !relative(folder, path).startsWith(`node_modules${sep}`);
}

/** The names that a package needs, and whether it is an error for one to be missing. */
function needsOf({
  dependencies,
  optionalDependencies,
  peerDependencies,
  peerDependenciesMeta,
}: PackageJson): Map<string, boolean> {
  const peers = Object.keys(peerDependencies ?? {}).filter((name) => !peerDependenciesMeta?.[name]?.optional);
  return new Map([
    ...peers.map((name) => [name, false] as const),
    ...Object.keys(dependencies ?? {}).map((name) => [name, true] as const),
    ...Object.keys(optionalDependencies ?? {}).map((name) => [name, false] as const),
  ]);
}

/** Where Node looks for packages, less the folders of NODE_PATH, which a user does not have. */
function moduleFoldersOf(folder: string): string[] {
  const own = basename(folder) === "node_modules" ? [] : [join(folder, "node_modules")];
  return folder === dirname(folder) ? own : [...own, ...moduleFoldersOf(dirname(folder))];
}

function linksIn(modules: string): string[] {
  return (existsSync(modules) ? readdirSync(modules, { withFileTypes: true }) : []).flatMap((entry) => {
    const path = join(modules, entry.name);
    if (entry.isSymbolicLink()) return path;
    return entry.isDirectory() && /^(@|\.bin$)/.test(entry.name) ? linksIn(path) : [];
  });
}
