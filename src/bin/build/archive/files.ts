// The program's own files and its packages, as they lie on this machine.
import { existsSync, lstatSync, readdirSync, readFileSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, posix, relative, sep } from "node:path";
import packlist from "npm-packlist";
import { CommandError } from "../../../index.js";
import { isDependency, packageIn } from "../../project/packages.js";
import { binsOf } from "../../project/project.js";
import type { TarEntry } from "../../tarball.js";
import { isOwnFile, type Installed } from "./installed.js";

/** What the builds of a release write in the project. */
const NEVER_SHIPPED = /^(release|\.release-draft)\//;

/** The entries below `lib/`, and the path of the project among them. */
export async function filesOf(
  root: string,
  { packages, links }: Installed,
): Promise<{ entries: Map<string, TarEntry>; home: string }> {
  const placeOf = placing(root, [...packages.map(({ folder }) => folder), ...links.keys()]);
  const entries = new Map<string, TarEntry>();
  const addLink = (path: string, target: string): void =>
    void entries.set(placeOf(path), { link: posix.relative(posix.dirname(placeOf(path)), placeOf(target)) || "." });
  const add = (path: string, folder: string): void => {
    if (!existsSync(path)) return;
    if (lstatSync(path).isSymbolicLink() && isOwnFile(realpathSync(path), folder))
      return addLink(path, realpathSync(path));
    const stats = statSync(path);
    if (stats.isFile())
      entries.set(placeOf(path), { content: readFileSync(path), isExecutable: !!(stats.mode & 0o100) });
    // A link to a folder outside the package could lead anywhere, or in a circle.
    if (!lstatSync(path).isDirectory()) return;
    entries.set(placeOf(path), {});
    for (const name of readdirSync(path)) if (path !== folder || name !== "node_modules") add(join(path, name), folder);
  };

  for (const name of await packedIn(root)) if (!NEVER_SHIPPED.test(name)) add(join(root, name), root);
  for (const { folder } of packages) {
    if (isDependency(folder)) add(folder, folder);
    else for (const name of await packedIn(folder)) add(join(folder, name), folder);
  }
  for (const [path, target] of links) addLink(path, target);
  return { entries, home: placeOf(root) };
}

/** Where a path goes. Packages may lie above the project, and the folders on the way there lose their names. */
function placing(root: string, paths: readonly string[]): (path: string) => string {
  const stepsTo = (path: string): string[] => {
    const steps = relative(root, path);
    if (isAbsolute(steps))
      throw new CommandError(`${path} is on another drive than the project, so it cannot be shipped`);
    return steps.split(sep);
  };
  const depth = paths.reduce((most, path) => Math.max(most, stepsTo(path).lastIndexOf("..") + 1), 0);
  return (path) => posix.join("lib", "_/".repeat(depth), ...stepsTo(path));
}

/** The files of a folder that `npm pack` would ship. */
function packedIn(path: string): Promise<string[]> {
  const { manifest } = packageIn(path, "");
  const tree = {
    path,
    package: { ...manifest, bin: binsOf({ root: path, manifest }) },
    isProjectRoot: true,
    edgesOut: new Map<string, never>(),
  };
  return packlist(tree, { path, prefix: workspaceAbove(path), workspaces: [path] });
}

/** npm obeys the ignore files of the workspace too. */
function workspaceAbove(path: string): string | undefined {
  const folder = dirname(path);
  if (folder === path) return undefined;
  const isTop = packageIn(folder, "").manifest.workspaces ?? existsSync(join(folder, "pnpm-workspace.yaml"));
  return isTop ? folder : workspaceAbove(folder);
}
