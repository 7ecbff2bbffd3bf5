// The modules that a project's package.json offers to other code.
import { join, posix } from "node:path";
import { isObject } from "../../text/json.js";
import { binsOf, isModule, sourceOf, type Project } from "./project.js";

/** One module of `exports` or `main`. */
export interface LibraryEntry {
  /** Its path from the project's root. */
  readonly path: string;
  readonly source: string;
  /** What other code writes to import it. */
  readonly specifiers: string[];
}

/** The entries that can be built, and a warning for each other one that points into `dist/`. */
export function libraryOf(project: Project): { entries: LibraryEntry[]; warnings: string[] } {
  const { name, main, exports } = project.manifest;
  const bins = Object.values(binsOf(project));
  const entries = new Map<string, LibraryEntry>();
  const warnings = new Set<string>();
  for (const [subpath, target] of [...targetsIn(exports), ...targetsIn(main, exports ? "" : ".")]) {
    const path = posix.normalize(target);
    if (!path.startsWith("dist/") || /\.d\.[cm]?ts$/.test(path) || bins.includes(path)) continue;
    const source = isModule(path, project) ? sourceOf(join(project.root, path.replace("dist", "src"))) : undefined;
    if (source) {
      const entry = entries.get(path) ?? { path, source, specifiers: [] };
      if (name && subpath) entry.specifiers.push(posix.join(name, subpath));
      entries.set(path, entry);
    } else {
      warnings.add(`package.json names ${path}, which is not built: ${obstacleTo(path, project)}`);
    }
  }
  return { entries: [...entries.values()], warnings: [...warnings] };
}

function obstacleTo(path: string, project: Project): string {
  if (path.includes("*")) return "it is a pattern; list each module";
  if (!isModule(path, project)) return "it is not an ES module; remove it, or write it outside dist/";
  return `it has no source; write ${path.replace("dist", "src").replace(/\.m?js$/, ".ts")}`;
}

/** Each path below a value of `exports`, with the subpath that leads to it. */
function targetsIn(value: unknown, subpath = "."): [subpath: string, target: string][] {
  if (typeof value === "string") return [[subpath, value]];
  return Object.entries(isObject(value) ? value : {}).flatMap(([key, inner]) =>
    key === "types" ? [] : targetsIn(inner, key.startsWith(".") ? key : subpath),
  );
}
