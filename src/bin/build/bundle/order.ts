// Node loads the packages outside a bundle before any of its code. This keeps a bare import, such as
// `import "dotenv/config"`, ahead of them: the program's entry loads what precedes such a package in a stage of its own.
import { isBuiltin } from "node:module";
import { isAbsolute, join, relative } from "node:path";
import type { Plugin as BundlerPlugin, PluginContext } from "rolldown";
import { isCompiled } from "../../project/bundle.js";
import type { Project } from "../../project/project.js";
import type { Tools } from "../../project/tools.js";

/** One static import of a module of the project. */
interface Import {
  readonly specifier: string;
  /** Whether it is there for what loading it does. Loading cmdrule gives `Reflect` what containers need. */
  readonly hasEffects: boolean;
}

/** An import whose effects must come before a package that is outside. */
interface Precedence {
  readonly file: string;
  readonly specifier: string;
  readonly outside: string;
  /** The modules that have run by then, since the last such place. */
  readonly stage: string[];
  /** Whether one of them imports a module that has not finished, and so cannot be loaded by itself. */
  readonly isInCycle: boolean;
}

const PREFIX = "\0cmdrule-order:";

/** The entry to bundle in the place of a program's source. Its name ends up in the bundle, so it holds no absolute path. */
export function orderedEntry(source: string, root: string): string {
  return PREFIX + relative(root, source).replaceAll("\\", "/");
}

/** Keeps the order in the entries that `orderedEntry` named, and warns where a module that loads later cannot keep it. */
export function keepOrder({ root }: Project, tools: Tools, warnings: Set<string>): BundlerPlugin {
  const imports = new Map<string, Import[]>();
  const stages = new Map<string, string[]>();
  const loadedAtStart = new Set<string>();
  const warn = ({ file, specifier, outside }: Precedence): void =>
    void warnings.add(
      `${relative(root, file)}: ${outside} will load before "${specifier}", since it is outside the bundle; import "${specifier}" at the top of the bin's source`,
    );
  return {
    name: "cmdrule-order",
    resolveId(id, importer) {
      if (id.startsWith(PREFIX)) return id;
      return importer?.startsWith(PREFIX) && !isAbsolute(id) ? { id, external: true } : null;
    },
    transform(code, id) {
      if (isCompiled(id)) imports.set(id, importsOf(tools.parse(code, `${id}.js`)));
    },
    async load(id) {
      const importing = (modules: string[]): string =>
        modules.map((one) => `import ${JSON.stringify(one)};`).join("\n");
      if (!id.startsWith(PREFIX)) return null;
      const stage = stages.get(id);
      if (stage) return importing(stage);
      const source = join(root, id.slice(PREFIX.length));
      const seen = new Set<string>();
      const precedences = await precedencesFrom(source, seen, imports, this);
      for (const module of seen) loadedAtStart.add(module);
      if (!precedences.length || precedences.some(({ isInCycle }) => isInCycle)) {
        precedences.filter(({ specifier }) => specifier !== "cmdrule").forEach(warn);
        return importing([source]);
      }
      const names = precedences.map((one, index) => {
        stages.set(`${id}/stage${index}`, one.stage);
        return `${id}/stage${index}`;
      });
      return [...names, source].map((name) => `await import(${JSON.stringify(name)});`).join("\n");
    },
    async buildEnd(error) {
      const lazy = error ? [] : [...imports.keys()].filter((id) => this.getModuleInfo(id)?.dynamicImporters.length);
      for (const id of lazy) {
        const precedences = await precedencesFrom(id, new Set(loadedAtStart), imports, this);
        precedences.filter(({ specifier }) => specifier !== "cmdrule").forEach(warn);
      }
    },
  };
}

function importsOf({ body }: ReturnType<Tools["parse"]>): Import[] {
  return body.flatMap((statement) => {
    const specifier = "source" in statement ? statement.source?.value : undefined;
    if (specifier === undefined || isBuiltin(specifier)) return [];
    const isBare = statement.type === "ImportDeclaration" && !statement.specifiers.length;
    return { specifier, hasEffects: isBare || specifier === "cmdrule" };
  });
}

/** Walks the static imports in the order that Node runs them. */
async function precedencesFrom(
  entry: string,
  seen: Set<string>,
  imports: Map<string, Import[]>,
  bundler: PluginContext,
): Promise<Precedence[]> {
  const precedences: Precedence[] = [];
  const finished: string[] = [];
  const running = new Set<string>();
  const reentered = new Set<string>();
  let effect: Pick<Precedence, "file" | "specifier"> | undefined;

  const visit = async (file: string): Promise<void> => {
    seen.add(file);
    running.add(file);
    if (isCompiled(file) && !imports.has(file)) await bundler.load({ id: file });
    for (const { specifier, hasEffects } of imports.get(file) ?? []) {
      const resolved = await bundler.resolve(specifier, file);
      if (resolved && running.has(resolved.id)) reentered.add(resolved.id);
      if (!resolved || seen.has(resolved.id)) continue;
      if (resolved.external && effect) {
        precedences.push({ ...effect, outside: resolved.id, stage: finished.splice(0), isInCycle: reentered.size > 0 });
        effect = undefined;
      }
      await visit(resolved.id);
      if (hasEffects && (!effect || effect.specifier === "cmdrule")) effect = { file, specifier };
    }
    running.delete(file);
    reentered.delete(file);
    finished.push(file);
  };

  if (!seen.has(entry)) await visit(entry);
  return precedences;
}
