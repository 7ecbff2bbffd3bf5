// Compiles a project's modules with swc, and joins them with rolldown.
import { existsSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join, relative } from "node:path";
import type { Plugin as BundlerPlugin, PluginContext, RolldownOutput } from "rolldown";
import { messageOf } from "../../errors.js";
import { CommandError } from "../../index.js";
import { lineAt } from "../../text/decode.js";
import { withoutColor } from "../../text/escape.js";
import { compile } from "./compile.js";
import { libraryOf } from "./library.js";
import { missingExport } from "./missing-export.js";
import { findPackage, isDependency, ownerOf, packageNameOf } from "./packages.js";
import { ParsedModule } from "./parsed-module.js";
import type { Project } from "./project.js";
import { mayHaveReferences, referencesIn, type Reference } from "./references.js";
import type { Tools } from "./tools.js";

/** Gives the source to compile in place of a file's own. */
export type Instrument = (source: string, file: string) => string;

/** Where a reference stands. */
export interface Site {
  readonly file: string;
  readonly source: string;
  /** Its file and line, for a message. */
  readonly where: string;
  readonly bundler: PluginContext;
}

/** One run of the bundler. */
export interface BundleJob {
  /** The entries, by the names of their outputs. */
  readonly input: Record<string, string>;
  /** The folder that the files are meant for. */
  readonly dir: string;
  /** Whether one of the project's packages stays outside. */
  isOutside(name: string): boolean;
  /** Hears of such a package that is bundled all the same, because Node could not load it. */
  onTypeScriptPackage?(name: string): void;
  /** The code to put in the place of a reference, or nothing to leave it. */
  rewrite(reference: Reference, site: Site): Promise<string | undefined> | string | undefined;
  readonly plugins?: readonly BundlerPlugin[];
  /** Changes a module of the project before anything else reads it. Each line must keep its number. */
  readonly instrument?: Instrument | undefined;
}

/** What the bundler made. Nothing has been written. */
export type Bundle = RolldownOutput["output"];

const TYPESCRIPT = /\.([cm]?ts|tsx)$/;

/** Makes a bundle whose modules run in the order of the source, and keep its names and defaults. */
export async function bundle(project: Project, tools: Tools, job: BundleJob): Promise<Bundle> {
  try {
    const build = await tools.rolldown({
      input: job.input,
      cwd: project.root,
      platform: "node",
      tsconfig: project.tsconfig ?? false,
      external: (id) => isBuiltin(id),
      resolve: {
        extensionAlias: { ".js": [".ts", ".tsx", ".js"], ".mjs": [".mts", ".mjs"], ".cjs": [".cts", ".cjs"] },
      },
      // A CommonJS module expects these, which an ES module lacks.
      transform: { define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" } },
      optimization: { inlineConst: false },
      experimental: { onDemandWrapping: tools.wrapsOnDemand },
      plugins: [...(job.plugins ?? []), resolver(project, job), compiler(project, tools, job)],
      onLog(level, log) {
        // A dependency may try for a package that is optional, as cmdrule does for prompts and MCP.
        if (level === "warn" && log.code === "UNRESOLVED_IMPORT" && !isDependency(log.id ?? ""))
          throw new Error(log.message);
      },
    });
    const made = build.generate({
      dir: job.dir,
      format: "esm",
      entryFileNames: "[name].mjs",
      chunkFileNames: "[name]-[hash].mjs",
      strictExecutionOrder: true,
      // Or cmdrule's index, which only passes names on, would be one more file to load.
      codeSplitting: { groups: [{ name: "cmdrule", test: /[\\/]cmdrule[\\/]dist[\\/]index\.js$/ }] },
      keepNames: true,
      minify: false,
      sourcemap: true,
      sourcemapExcludeSources: true,
      comments: { legal: true, annotation: false, jsdoc: false },
    });
    return (await made.finally(() => build.close())).output;
  } catch (cause) {
    const { errors = [cause] } = cause as { errors?: unknown[] };
    throw new CommandError(
      errors.map((error) => missingExport(error, project, tools) ?? withoutColor(messageOf(error)).trim()).join("\n"),
      { cause },
    );
  }
}

/** Whether a module is compiled, as the project's own and any TypeScript are. */
export function isCompiled(id: string): boolean {
  return !id.startsWith("\0") && (TYPESCRIPT.test(id) || (/\.([cm]?js|jsx)$/.test(id) && !isDependency(id)));
}

function resolver(project: Project, job: BundleJob): BundlerPlugin {
  const manifestFile = join(project.root, "package.json");
  const { entries } = libraryOf(project);
  return {
    name: "cmdrule-resolve",
    async resolveId(specifier, importer) {
      // A module that imports the project by its name must get this build's classes, and not the last one's.
      const own = entries.find(({ specifiers }) => specifiers.includes(specifier));
      if (own) return own.source;
      if (specifier.endsWith(".node") && isDependency(importer ?? "")) return { id: specifier, external: true };
      const name = packageNameOf(specifier);
      if (!name || !importer || !job.isOutside(name)) return null;
      // A bundled package may have its own version, which is not the one that the project installs.
      const used = importer.startsWith("\0") ? undefined : findPackage(name, importer);
      const installed = findPackage(name, manifestFile);
      if (used && installed && used.folder !== installed.folder) return null;
      const resolved = await this.resolve(specifier, importer).catch(() => null);
      if (!resolved || !isOnlyTypeScript(resolved.id)) return { id: specifier, external: true };
      job.onTypeScriptPackage?.(name);
      return resolved;
    },
    // A package's `main` may be an addon, which the bundler would read as text. The survey then reports the package.
    load(id) {
      if (!id.endsWith(".node") || !isDependency(id)) return null;
      const message = `${ownerOf(id)?.name} has native code, which cannot be bundled; move it to dependencies`;
      return { code: `module.exports = {}; throw new Error(${JSON.stringify(message)});`, moduleType: "js" };
    },
  };
}

/** Some packages ship their source beside the JavaScript that Node loads. */
function isOnlyTypeScript(id: string): boolean {
  return TYPESCRIPT.test(id) && !existsSync(id.replace(/tsx?$/, "js"));
}

function compiler(project: Project, tools: Tools, job: BundleJob): BundlerPlugin {
  return {
    name: "cmdrule-compile",
    async load(file) {
      if (!isCompiled(file) || (isDependency(file) && !isOnlyTypeScript(file))) return null;
      const own = readFileSync(file, "utf8");
      const source = job.instrument?.(own, file) ?? own;
      const references = mayHaveReferences(source)
        ? referencesIn(new ParsedModule(tools.parse(source, file)), file)
        : [];
      let rewritten = source;
      for (const reference of references.reverse()) {
        const { start, end } = reference;
        const where = `${relative(project.root, file)}:${lineAt(source, start)}`;
        const code = await job.rewrite(reference, { file, source, where, bundler: this });
        // Each line keeps its number, so that the compiler's source map stays true.
        const lineBreaks = source.slice(start, end).replace(/[^\n]/g, "");
        if (code) rewritten = rewritten.slice(0, start) + code + lineBreaks + rewritten.slice(end);
      }
      return { ...(await compile(rewritten, file, project, tools)), moduleType: "js", moduleSideEffects: true };
    },
  };
}
