// The declarations that package.json names in dist/, from the project's own tsc.
import { spawnSync, type SpawnSyncReturns } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { isAbsolute, join, normalize, parse, posix, relative, sep } from "node:path";
import { runtimePath } from "../../host/facts.js";
import { isObject } from "../../text/json.js";
import { findPackage, isDependency } from "../project/packages.js";
import { sourceOf, type Project } from "../project/project.js";
import type { Output } from "./bundle/output.js";

const DECLARATION = /\.d\.([cm]?)ts$/;
const MOST_ERROR_LINES = 10;
const OPTIONS = {
  declaration: true,
  emitDeclarationOnly: true,
  declarationMap: false,
  noEmit: false,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: null,
};

/** Adds the declarations to an output. It gives a note if they are missing, or may be wrong. */
export function addDeclarations(project: Project, output: Output): string | undefined {
  const { root, manifest } = project;
  const paths = textsIn([manifest.exports, manifest.types])
    .map((path) => posix.normalize(path))
    .filter((path) => path.startsWith("dist/") && DECLARATION.test(path) && !path.includes("*"));
  if (!paths.length) return undefined;
  const typescript = findPackage("typescript", join(root, "package.json"));
  const tsc = isObject(typescript?.manifest.bin) ? typescript.manifest.bin.tsc : undefined;
  if (!typescript || !tsc)
    return `package.json names ${paths[0]}, which needs tsc; install it with: npm install -D typescript`;

  const sources = paths.flatMap(
    (path) => sourceOf(join(root, path.replace("dist", "src").replace(DECLARATION, ".$1js"))) ?? [],
  );
  const errors = sources.length ? emit(join(typescript.folder, tsc), sources, project, output) : "";
  if (errors)
    return `the declarations may be wrong, since tsc says:\n${errors}\nCorrect that, or pass --allow typescript.`;
  const stray = strayImportIn(output);
  if (stray) return `${stray}, which is not shipped; move that file into src/, or pass --allow typescript`;
  const missing = paths.find((path) => !output.files.has(path.slice("dist/".length)));
  return (
    missing &&
    `package.json names ${missing}, which no file in src/ gives; name it after its source, or write it yourself and pass --allow typescript`
  );
}

/** Runs tsc on some sources, adds what it writes for src/, and gives the start of its errors. */
function emit(tsc: string, sources: string[], { root, tsconfig }: Project, output: Output): string {
  const run = (config: string, ...options: string[]): SpawnSyncReturns<string> =>
    spawnSync(runtimePath(), [tsc, "-p", config, "--pretty", "false", ...options], {
      cwd: root,
      encoding: "utf8",
      maxBuffer: Infinity,
    });
  const ownFilesOf = (config: string): string[] =>
    run(config, "--listFilesOnly")
      .stdout.split(/\r?\n/)
      .filter((file) => isAbsolute(file) && !isDependency(file))
      .map(normalize);
  const isIn = (name: string, file: string): boolean => file.startsWith(join(root, name) + sep);

  // From here tsc finds the project's @types.
  const cache = join(root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "cmdrule-"));
  const [declarationDir, config] = [join(folder, "out"), join(folder, "tsconfig.json")];
  try {
    const written = (tsconfig ? ownFilesOf(tsconfig) : []).filter(
      (file) => DECLARATION.test(file) && !isIn("dist", file),
    );
    // By `outDir`, tsc leads an import of the package's own name back to the source.
    const compilerOptions = { ...OPTIONS, rootDir: join(root, "src"), outDir: join(root, "dist"), declarationDir };
    writeFileSync(
      config,
      JSON.stringify({ extends: tsconfig, compilerOptions, files: [...sources, ...written], include: [] }),
    );
    // tsc writes the declarations of a file outside `rootDir` beside that file.
    const used = ownFilesOf(config);
    const leavesSource = used.some((file) => !isIn("src", file) && !DECLARATION.test(file) && !file.endsWith(".json"));
    const rootDir = leavesSource ? parse(root).root : compilerOptions.rootDir;
    const { status, stdout, stderr } = run(config, "--rootDir", rootDir);

    const made = join(declarationDir, relative(rootDir, join(root, "src")));
    const add = (file: string, top: string): void =>
      output.add(relative(top, file).replaceAll("\\", "/"), { content: readFileSync(file) });
    for (const file of used) if (isIn("src", file) && DECLARATION.test(file)) add(file, join(root, "src"));
    for (const name of existsSync(made) ? readdirSync(made, { recursive: true, encoding: "utf8" }) : [])
      if (DECLARATION.test(name)) add(join(made, name), made);
    return status === 0 ? "" : (`${stdout}${stderr}`.trim() || "it failed").split("\n", MOST_ERROR_LINES).join("\n");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The first declaration that imports a file from outside src/, which is not shipped. */
function strayImportIn({ files }: Output): string | undefined {
  for (const [path, { content = "" }] of files) {
    const imports = DECLARATION.test(path)
      ? Buffer.from(content)
          .toString()
          .matchAll(/(?:from |import\()["'](\.\.[^"']*)/g)
      : [];
    for (const [, specifier = ""] of imports)
      if (posix.join(posix.dirname(path), specifier).startsWith("..") && !specifier.endsWith(".json"))
        return `dist/${path} imports ${specifier}`;
  }
  return undefined;
}

function textsIn(value: unknown): string[] {
  if (isObject(value)) return Object.values(value).flatMap(textsIn);
  return typeof value === "string" ? [value] : [];
}
