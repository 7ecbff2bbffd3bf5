import { randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { Command, CommandError } from "../../index.js";
import { printable } from "../../text/escape.js";
import { bundle } from "../project/bundle.js";
import { importing } from "../project/guard.js";
import { readProject, sourceOf, type Project } from "../project/project.js";
import { loadTools, type Tools } from "../project/tools.js";
import { shipFile } from "./assets.js";
import { builtFolder } from "./rules.js";

/** One program of a project. */
interface Executable {
  /** The launcher's path inside `dist`. */
  readonly launcher: string;
  /** The name of its bundle. */
  readonly name: string;
  readonly source: string;
}

/** `cmdrule build`: bundles the programs that package.json names. */
export default class BuildCommand extends Command {
  static description = "Bundle this project's bin into dist/.\n\nThe source of dist/main.js is src/main.ts.";

  async run(): Promise<string> {
    const project = readProject(this.context.cwd);
    const executables = executablesOf(project);
    const tools = await loadTools("building");
    const dist = join(project.root, "dist");
    // Beside dist, so that the paths in the source maps stay right.
    const draft = join(project.root, `.dist-${randomUUID()}`);
    try {
      const warnings = await importing(() => writeBundle(executables, draft, project, tools));
      for (const executable of executables) writeLauncher(executable, draft, project);
      replaceFolder(dist, draft);
      for (const warning of warnings) this.context.stderr.write(`cmdrule: warning: ${printable(warning, Infinity)}\n`);
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
    return listSizes(dist);
  }
}

function executablesOf({ root, manifest: { bin = {} } }: Project): Executable[] {
  const paths = new Set((typeof bin === "string" ? [bin] : Object.values(bin)).map((path) => posix.normalize(path)));
  if (!paths.size) throw new CommandError('package.json has no bin; add one, as in "bin": { "myapp": "dist/main.js" }');
  return [...paths].map((path) => {
    const [, stem] = /^dist\/(.+)\.[cm]?js$/.exec(path) ?? [];
    if (!stem)
      throw new CommandError(`the bin ${path} is not a JavaScript file in dist/; name one there, such as dist/main.js`);
    const source = sourceOf(join(root, "src", `${stem}.js`));
    if (!source) throw new CommandError(`the bin ${path} has no source; write src/${stem}.ts`);
    return { launcher: path.slice("dist/".length), name: `${stem.replaceAll("/", "-")}.bundle`, source };
  });
}

/** It gives the warnings. */
async function writeBundle(
  executables: Executable[],
  dir: string,
  project: Project,
  tools: Tools,
): Promise<Set<string>> {
  const { dependencies, optionalDependencies, peerDependencies } = project.manifest;
  const installed = { ...dependencies, ...optionalDependencies, ...peerDependencies };
  const warnings = new Set<string>();
  await bundle(project, tools, {
    input: Object.fromEntries(executables.map(({ name, source }) => [name, source])),
    dir,
    isExternal: (name) => Object.hasOwn(installed, name),
    rewrite({ kind, target }, where, bundler) {
      if (kind === "file") return shipFile(target, where, project, bundler);
      if (kind === "folder" && target) return builtFolder(target, project, tools);
      if (kind === "folder")
        throw new CommandError(
          `${where}: this folder is worked out at run time; write new URL("./commands", import.meta.url)`,
        );
      warnings.add(
        `${where}: import.meta will point into dist/; to ship a file, name it by new URL("./file", import.meta.url)`,
      );
      return undefined;
    },
  });
  return warnings;
}

/** The cache must be on before the bundle is compiled, so that is imported afterwards. */
function writeLauncher({ launcher, name }: Executable, dir: string, { manifest }: Project): void {
  const isModule = launcher.endsWith(".mjs") || (launcher.endsWith(".js") && manifest.type === "module");
  const path = `./${posix.relative(posix.dirname(`/${launcher}`), `/${name}.mjs`)}`;
  const lines = [
    "#!/usr/bin/env node",
    'process.getBuiltinModule("node:module").enableCompileCache?.();',
    `${isModule ? "await " : ""}import(${JSON.stringify(path)});`,
  ];
  mkdirSync(dirname(join(dir, launcher)), { recursive: true });
  writeFileSync(join(dir, launcher), `${lines.join("\n")}\n`, { mode: 0o755 });
}

function replaceFolder(folder: string, draft: string): void {
  const old = `${draft}-old`;
  if (existsSync(folder)) renameSync(folder, old);
  renameSync(draft, folder);
  rmSync(old, { recursive: true, force: true });
}

function listSizes(dist: string): string {
  const sizes = filesIn(dist).map((file) => ({ file, size: statSync(join(dist, file)).size }));
  const code = sizes.filter(({ file }) => !file.endsWith(".mjs.map"));
  const sum = (files: typeof sizes): number => files.reduce((total, { size }) => total + size, 0);
  const line = (size: number, text: string): string =>
    `${(size / 1000).toFixed(1).padStart(8)} kB  ${printable(text, Infinity)}`;
  return [
    ...code.map(({ file, size }) => line(size, join("dist", file))),
    line(sum(sizes) - sum(code), "source maps, read only to place an error"),
    line(sum(sizes), "in all"),
  ].join("\n");
}

function filesIn(folder: string): string[] {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => statSync(join(folder, file)).isFile())
    .sort();
}
