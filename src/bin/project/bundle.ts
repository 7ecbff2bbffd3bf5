// Compiles a project's modules with swc, and joins them with rolldown.
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { relative } from "node:path";
import type { Plugin as BundlerPlugin, PluginContext, RolldownOutput } from "rolldown";
import { messageOf } from "../../errors.js";
import { CommandError } from "../../index.js";
import { lineAt } from "../../text/decode.js";
import { withoutColor } from "../../text/escape.js";
import type { Project } from "./project.js";
import { referencesIn, type Reference } from "./references.js";
import { languageOf } from "./syntax.js";
import type { Tools } from "./tools.js";

/** Gives the source to compile in place of a file's own. */
export type Instrument = (source: string, file: string) => string;

/** One run of the bundler. */
export interface BundleJob {
  /** The entries, by the names of their outputs. */
  readonly input: Record<string, string>;
  readonly dir: string;
  /** Whether a package stays outside. */
  isExternal(name: string): boolean;
  /** The code to put in the place of a reference, or nothing to leave it. `where` is its file and line. */
  rewrite(
    reference: Reference,
    where: string,
    bundler: PluginContext,
  ): Promise<string | undefined> | string | undefined;
  readonly plugins?: readonly BundlerPlugin[];
  /** Changes a module of the project before anything else reads it. Each line must keep its number. */
  readonly instrument?: Instrument | undefined;
}

/** Writes a bundle, and gives its files. */
export async function bundle(project: Project, tools: Tools, job: BundleJob): Promise<RolldownOutput["output"]> {
  const compiler: BundlerPlugin = {
    name: "cmdrule",
    async load(id) {
      if (!/\.([cm]?[jt]s|[jt]sx)$/.test(id) || id.startsWith("\0") || isDependency(id)) return null;
      const own = readFileSync(id, "utf8");
      const source = await rewritten(job.instrument?.(own, id) ?? own, id, project, tools, (reference, where) =>
        job.rewrite(reference, where, this),
      );
      return { ...(await compile(source, id, project, tools)), moduleType: "js" };
    },
  };
  try {
    const build = await tools.rolldown({
      input: job.input,
      cwd: project.root,
      platform: "node",
      tsconfig: project.tsconfig ?? false,
      external: (id) => isBuiltin(id) || job.isExternal(packageOf(id)),
      resolve: {
        extensionAlias: { ".js": [".ts", ".tsx", ".js"], ".mjs": [".mts", ".mjs"], ".cjs": [".cts", ".cjs"] },
      },
      // A CommonJS module expects these, which an ES module lacks.
      transform: { define: { __dirname: "import.meta.dirname", __filename: "import.meta.filename" } },
      plugins: [...(job.plugins ?? []), compiler],
      onLog(level, log) {
        // A dependency may try for a package that is optional, as cmdrule does for prompts and MCP.
        if (level === "warn" && log.code === "UNRESOLVED_IMPORT" && !isDependency(log.id ?? ""))
          throw new Error(log.message);
      },
    });
    const names = { entryFileNames: "[name].mjs", chunkFileNames: "[name]-[hash].mjs" };
    const written = build.write({
      dir: job.dir,
      format: "esm",
      ...names,
      sourcemap: true,
      sourcemapExcludeSources: true,
      comments: { legal: true, annotation: false, jsdoc: false },
    });
    return (await written.finally(() => build.close())).output;
  } catch (cause) {
    const { errors = [cause] } = cause as { errors?: unknown[] };
    throw new CommandError(errors.map((error) => withoutColor(messageOf(error)).trim()).join("\n"), { cause });
  }
}

/** Whether a module belongs to an installed package. */
export function isDependency(id: string): boolean {
  return /[\\/]node_modules[\\/]/.test(id);
}

/** The package that an import names: `@a/b` for `@a/b/c`. */
function packageOf(id: string): string {
  return id.split("/", id.startsWith("@") ? 2 : 1).join("/");
}

/** Each line keeps its number, so that the compiler's source map stays true. */
async function rewritten(
  source: string,
  file: string,
  project: Project,
  tools: Tools,
  rewrite: (reference: Reference, where: string) => ReturnType<BundleJob["rewrite"]>,
): Promise<string> {
  for (const reference of referencesIn(source, file, tools).reverse()) {
    const { start, end } = reference;
    const code = await rewrite(reference, `${relative(project.root, file)}:${lineAt(source, start)}`);
    if (code)
      source = source.slice(0, start) + code + source.slice(start, end).replace(/[^\n]/g, "") + source.slice(end);
  }
  return source;
}

function compile(
  source: string,
  filename: string,
  { compilerOptions: options }: Project,
  { swc }: Tools,
): Promise<{ code: string; map?: string }> {
  const language = languageOf(filename);
  const hasOldTarget = /^es(3|5|6|201\d|202[01])$/i.test(options.target ?? "");
  return swc.transform(source, {
    filename,
    swcrc: false,
    sourceMaps: true,
    isModule: "unknown",
    jsc: {
      target: "es2022",
      experimental: { keepImportAttributes: true },
      parser:
        language === "jsx"
          ? { syntax: "ecmascript", jsx: true, decorators: true }
          : { syntax: "typescript", tsx: language === "tsx", decorators: true },
      transform: {
        ...(options.experimentalDecorators
          ? { legacyDecorator: true, decoratorMetadata: !!options.emitDecoratorMetadata }
          : { decoratorVersion: "2022-03" }),
        useDefineForClassFields: options.useDefineForClassFields ?? !hasOldTarget,
        verbatimModuleSyntax: !!options.verbatimModuleSyntax,
        react: { runtime: options.jsx === "react" ? "classic" : "automatic", importSource: options.jsxImportSource },
      },
    },
  });
}
