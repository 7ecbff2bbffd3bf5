// npm warns a user whose Node is too old for an installed package, but it cannot see one that is bundled.
import minVersion from "semver/ranges/min-version.js";
import validRange from "semver/ranges/valid.js";
import gtr from "semver/ranges/gtr.js";
import satisfies from "semver/functions/satisfies.js";
import type { Project } from "../../project/project.js";
import type { Survey } from "./hazards.js";

/** The note for the bundled packages that need a newer Node than the project's oldest, if there are any. */
export function noteOnEngines(
  { packages, importers }: Survey,
  { manifest }: Project,
  allowed: readonly string[],
): string | undefined {
  const own = manifest.engines?.node;
  const oldest = own && validRange(own) ? minVersion(own) : null;
  const causes = new Map<string, string>();
  for (const {
    name,
    folder,
    manifest: { engines },
  } of packages.values()) {
    const needed = engines?.node;
    if (!oldest || !needed || !validRange(needed) || satisfies(oldest, needed) || gtr(oldest, needed)) continue;
    for (const top of allowed.includes(name) ? [] : (importers.get(folder) ?? [name])) {
      if (allowed.includes(top) || (top !== name && causes.has(top))) continue;
      causes.set(top, `  ${top}: ${top === name ? "it" : `it uses ${name}, which`} needs Node ${needed}`);
    }
  }
  if (!causes.size) return undefined;
  return [
    `package.json allows Node ${own}, but these bundled packages may crash there:`,
    ...[...causes.values()].sort(),
    "Raise engines.node, or use older versions. If you have tested one on that Node, pass --allow with its name.",
  ].join("\n");
}
