// The declarations that package.json names in dist/, from the project's own tsc.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join, posix } from "node:path";
import { runtimePath } from "../../host/facts.js";
import { isObject } from "../../text/json.js";
import { findPackage } from "../project/packages.js";
import { sourceOf, type Project } from "../project/project.js";
import type { Output } from "./bundle/output.js";

const DECLARATION = /\.d\.([cm]?)ts$/;
const MOST_ERROR_LINES = 10;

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
  const missing = paths.find((path) => !output.files.has(path.slice("dist/".length)));
  return (
    missing &&
    `package.json names ${missing}, which no file in src/ gives; name it after its source, or write it yourself and pass --allow typescript`
  );
}

/** Runs tsc on some sources, adds what it writes, and gives the start of its errors. */
function emit(tsc: string, files: string[], { root, tsconfig }: Project, output: Output): string {
  // From here tsc finds the project's @types.
  const cache = join(root, "node_modules/.cache");
  mkdirSync(cache, { recursive: true });
  const folder = mkdtempSync(join(cache, "cmdrule-"));
  const [declarationDir, config] = [join(folder, "out"), join(folder, "tsconfig.json")];
  const compilerOptions = {
    declaration: true,
    emitDeclarationOnly: true,
    declarationMap: false,
    noEmit: false,
    noEmitOnError: false,
    composite: false,
    incremental: false,
    tsBuildInfoFile: null,
    rootDir: join(root, "src"),
    // By this, tsc leads an import of the package's own name back to the source.
    outDir: join(root, "dist"),
    declarationDir,
  };
  try {
    const include = [join(root, "src/**/*.d.ts").replaceAll("\\", "/")];
    writeFileSync(config, JSON.stringify({ extends: tsconfig, compilerOptions, files, include }));
    const { status, stdout, stderr } = spawnSync(runtimePath(), [tsc, "-p", config, "--pretty", "false"], {
      cwd: root,
      encoding: "utf8",
    });
    const written = existsSync(declarationDir)
      ? readdirSync(declarationDir, { recursive: true, encoding: "utf8" })
      : [];
    for (const name of written.filter((one) => DECLARATION.test(one)))
      output.add(name.replaceAll("\\", "/"), { content: readFileSync(join(declarationDir, name)) });
    return status === 0 ? "" : (`${stdout}${stderr}`.trim() || "it failed").split("\n", MOST_ERROR_LINES).join("\n");
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function textsIn(value: unknown): string[] {
  if (isObject(value)) return Object.values(value).flatMap(textsIn);
  return typeof value === "string" ? [value] : [];
}
