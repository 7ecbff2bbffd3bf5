// A folder is copied as it is, so a script in it is neither compiled nor given its imports.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, relative, resolve } from "node:path";
import type { BundleJob } from "../../project/bundle.js";
import { purposeOf } from "../../project/file-purpose.js";
import { packageNameOf } from "../../project/packages.js";
import { ParsedModule } from "../../project/parsed-module.js";
import type { Project } from "../../project/project.js";
import type { Reference } from "../../project/references.js";
import type { Tools } from "../../project/tools.js";

const CURE =
  'to run such scripts, import each by its name, as in () => import("./migrations/001.js"), and not through the folder; if they are only read, add // cmdrule-ignore';

/** The note for a folder whose scripts could not run once the program is installed. It names the first. */
export function noteOnScripts(
  { target, takers }: Reference & { kind: "file" },
  plan: Pick<BundleJob, "isOutside">,
  { root }: Project,
  tools: Tools,
): string | undefined {
  if (!target || purposeOf(takers) === "read" || !statSync(target, { throwIfNoEntry: false })?.isDirectory())
    return undefined;
  const isShipped = (specifier: string, file: string): boolean => {
    if (specifier.startsWith(".")) return !relative(target, resolve(dirname(file), specifier)).startsWith("..");
    return isBuiltin(specifier) || plan.isOutside(packageNameOf(specifier) ?? "");
  };
  for (const name of readdirSync(target, { recursive: true, encoding: "utf8" }).sort()) {
    const file = join(target, name);
    if (/(?<!\.d)\.([cm]?ts|tsx)$/.test(name)) return `${relative(root, file)} is copied as TypeScript; ${CURE}`;
    const lost = /\.[cm]?js$/.test(name) ? importsOf(file, tools).find((one) => !isShipped(one, file)) : undefined;
    if (lost) return `${relative(root, file)} is copied without "${lost}", which it imports; ${CURE}`;
  }
  return undefined;
}

function importsOf(file: string, tools: Tools): string[] {
  try {
    const module = new ParsedModule(tools.parse(readFileSync(file, "utf8"), file));
    return module.nodes.flatMap((node) => {
      const isRequire = node.type === "CallExpression" && module.nameOf(node.callee) === "require";
      const name = isRequire ? node.arguments[0] : "source" in node ? node.source : undefined;
      return name?.type === "Literal" && typeof name.value === "string" ? name.value : [];
    });
  } catch {
    // A template may only look like a script.
    return [];
  }
}
