// Finds the packages that may not work once they are bundled, by what is left of their code after tree-shaking.
import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import type { ESTree } from "rolldown/utils";
import type { Plugin as BundlerPlugin, PluginContext } from "rolldown";
import { isImportMeta, metaOf } from "../../project/evaluate.js";
import { findPackage, isDependency, ownerOf, type Package } from "../../project/packages.js";
import { ParsedModule } from "../../project/parsed-module.js";
import type { Project } from "../../project/project.js";
import type { Tools } from "../../project/tools.js";

/** Why a package should stay outside the bundle. */
export interface Hazard {
  /** The package that the project imports. The cause may lie in one that it uses. */
  readonly name: string;
  readonly cause: string;
  readonly isNative?: boolean;
}

/** What a bundle holds of other people's code. */
export interface Survey {
  /** The bundled packages, by their folders. */
  readonly packages: Map<string, Package>;
  readonly hazards: Map<string, Hazard>;
  /** For the folder of each installed package, the packages through which the project reaches it. */
  readonly importers: Map<string, Set<string>>;
}

/** The name that rolldown gives to a `require` that it leaves for Node. */
const REQUIRE = /^__require(\$\d+)?$/;

/** Fills in the survey as the bundle is made. */
export function surveyPackages(
  { packages, hazards, importers }: Survey,
  { root }: Project,
  tools: Tools,
): BundlerPlugin {
  return {
    name: "cmdrule-survey",
    generateBundle(_options, files) {
      const modules = Object.values(files).flatMap((file) =>
        file.type === "chunk" ? Object.entries(file.modules) : [],
      );
      for (const [id, { code }] of modules) {
        const owner = code ? ownerOf(id) : undefined;
        if (!code || !owner || (!isDependency(id) && root.startsWith(owner.folder))) continue;
        const isNative = !packages.has(owner.folder) && isDependency(id) && hasNativeCode(owner.folder);
        if (!packages.has(owner.folder) && isDependency(id))
          importers.set(owner.folder, importedPackagesAbove(id, this));
        packages.set(owner.folder, owner);
        // cmdrule's one computed import is for a folder of commands, which the build replaces.
        if (!isDependency(id) || owner.name === "cmdrule") continue;
        const cause = isNative ? "has native code" : causeIn(code, tools);
        for (const name of cause ? importedPackagesAbove(id, this) : []) {
          const subject = name === owner.name ? "it" : `it uses ${owner.name}, which`;
          if (isNative || !hazards.has(name)) hazards.set(name, { name, cause: `${subject} ${cause}`, isNative });
        }
      }
    },
  };
}

/** Adds the bundled packages that one outside has as a peer, or will have once the hazards have been moved out. */
export function findSplitPeers({ packages, hazards }: Survey, outside: readonly string[], { root }: Project): void {
  const find = (name: string): Package | undefined => findPackage(name, join(root, "package.json"));
  const names = new Set([...outside, ...hazards.keys()]);
  for (const name of names) {
    for (const peer of Object.keys(find(name)?.manifest.peerDependencies ?? {})) {
      // Two copies of cmdrule work together.
      if (names.has(peer) || peer === "cmdrule" || !packages.has(find(peer)?.folder ?? "")) continue;
      hazards.set(peer, { name: peer, cause: `${name} must share it, and would load a second copy` });
      names.add(peer);
    }
  }
}

/** A package may hold its `.node` file itself, or in an optional package for each system. */
function hasNativeCode(folder: string): boolean {
  const holdsAddon = (path: string): boolean =>
    readdirSync(path, { withFileTypes: true }).some((entry) =>
      entry.isDirectory()
        ? entry.name !== "node_modules" && holdsAddon(join(path, entry.name))
        : entry.name.endsWith(".node"),
    );
  const manifestFile = join(folder, "package.json");
  const optional = Object.keys(ownerOf(manifestFile)?.manifest.optionalDependencies ?? {});
  const forSystems = optional
    .flatMap((name) => findPackage(name, manifestFile) ?? [])
    .filter(({ manifest }) => "cpu" in manifest);
  return [folder, ...forSystems.map((one) => one.folder)].some(holdsAddon);
}

function causeIn(code: string, { parse }: Tools): string | undefined {
  if (!/import\.meta|__require|\bimport\(|\beval\(/.test(code)) return undefined;
  const module = new ParsedModule(parse(code, "module.mjs"));
  if (module.nodes.some((node) => usesLocation(node, module))) return "looks for files beside its own code";
  return module.nodes.some((node) => loadsByName(node, module)) ? "loads modules that the build cannot see" : undefined;
}

function usesLocation(node: ESTree.Node, module: ParsedModule): boolean {
  if (!isImportMeta(node)) return false;
  const member = metaOf(module.parentOf(node));
  return member === undefined || ["url", "dirname", "filename", "resolve"].includes(member);
}

function loadsByName(node: ESTree.Node, module: ParsedModule): boolean {
  if (node.type === "ImportExpression") {
    const name = module.constantOf(node.source) ?? node.source;
    return !isFixed(node.source) && !(isFixed(name) && isBuiltin(name.value));
  }
  if (node.type === "CallExpression" && module.nameOf(node.callee) === "eval")
    return isFixed(node.arguments[0]) && node.arguments[0].value.includes("require");
  return node.type === "Identifier" && REQUIRE.test(node.name) && requiresByName(node, module);
}

function requiresByName(node: ESTree.Node, module: ParsedModule): boolean {
  const parent = module.parentOf(node);
  // Newer versions of rolldown call a function that gives the `require`.
  if (parent?.type === "CallExpression" && !parent.arguments.length) return requiresByName(parent, module);
  // A name that is left as it was is a built-in, a package outside, or one that is optional and not installed.
  if (parent?.type === "CallExpression" && parent.callee === node)
    return !isFixed(parent.arguments[0]) || parent.arguments[0].value.startsWith(".");
  if (parent?.type === "MemberExpression")
    return !["main", "cache", "extensions"].includes(module.nameOf(parent) ?? "");
  return parent?.type !== "UnaryExpression" && parent?.type !== "BinaryExpression";
}

function isFixed(name: ESTree.Node | undefined): name is ESTree.StringLiteral {
  return name?.type === "Literal" && typeof name.value === "string";
}

/** The packages through which the project, or cmdrule for it, reaches a module. */
function importedPackagesAbove(module: string, bundler: PluginContext): Set<string> {
  const names = new Set<string>();
  const reached = new Set([module]);
  for (const id of reached) {
    const { importers = [], dynamicImporters = [] } = bundler.getModuleInfo(id) ?? {};
    for (const importer of [...importers, ...dynamicImporters]) {
      if (isDependency(importer) && ownerOf(importer)?.name !== "cmdrule") reached.add(importer);
      else names.add(ownerOf(id)?.name ?? id);
    }
  }
  return names;
}
