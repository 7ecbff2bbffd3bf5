// What goes in dist/: the programs, and the library beside them.
import { existsSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { messageOf } from "../../errors.js";
import { before } from "../../text/words.js";
import { libraryOf, type LibraryEntry } from "../project/library.js";
import type { Project } from "../project/project.js";
import type { Tools } from "../project/tools.js";
import { assemble, type Plan } from "./bundle/assemble.js";
import { scriptNameOf, warnOfDroppedAssets } from "./bundle/assets.js";
import { noteOnEngines } from "./bundle/engines.js";
import { findSplitPeers, type Hazard } from "./bundle/hazards.js";
import { decoratorNotes } from "./bundle/notes.js";
import { keepOrder, orderedEntry } from "./bundle/order.js";
import { Output } from "./bundle/output.js";
import type { Bin } from "./bundle/programs.js";
import { addDeclarations } from "./declarations.js";
import { addLauncher, addReexport, bundleNameOf } from "./launcher.js";

/** Builds the programs. An entry of the library that fails is left out, with a warning. */
export async function buildDist(
  bins: Bin[],
  project: Project,
  tools: Tools,
  allowed: readonly string[],
): Promise<Output> {
  const { entries, warnings } = libraryOf(project);
  const output = await buildTogether(bins, entries, project, tools, allowed).catch(async (failure: unknown) => {
    const sound: LibraryEntry[] = [];
    for (const entry of entries) {
      await buildTogether([], [entry], project, tools, allowed).then(
        () => sound.push(entry),
        (error: unknown) => warnings.push(`package.json names ${entry.path}, which is not built: ${messageOf(error)}`),
      );
    }
    if (sound.length === entries.length) throw failure;
    return buildTogether(bins, sound, project, tools, allowed);
  });
  for (const warning of warnings) output.warnings.add(warning);
  const note = addDeclarations(project, output);
  if (note && !allowed.includes("typescript")) output.notes.add(note);
  return output;
}

/** The packages that are installed with the program. */
function outsidePackagesOf({ manifest }: Project): string[] {
  return Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies, ...manifest.peerDependencies });
}

/** One run of the bundler, so that the programs and the library share one copy of each module. */
async function buildTogether(
  bins: Bin[],
  library: LibraryEntry[],
  project: Project,
  tools: Tools,
  allowed: readonly string[],
): Promise<Output> {
  const output = new Output();
  const outside = outsidePackagesOf(project);
  const isOutside = (name: string): boolean => outside.includes(name);
  const plan: Plan = {
    input: Object.fromEntries([
      ...bins.map(
        ({ path, source }) =>
          [bundleNameOf(path), outside.length ? orderedEntry(source, project.root) : source] as const,
      ),
      ...library.map(({ path, source }) => [bundleNameOf(path), source] as const),
    ]),
    dir: join(project.root, "dist"),
    plugins: outside.length ? [keepOrder(project, tools, output.warnings)] : [],
    isOutside,
    noteFor: project.compilerOptions.experimentalDecorators ? undefined : decoratorNotes(tools),
    onTypeScriptPackage: (name) =>
      allowed.includes(name) ||
      output.warnings.add(
        `${name} exports TypeScript, so it is bundled and need not be installed; move it with: ${installCommand(project, "-D", [name])}`,
      ),
    isMain(file) {
      const launchers = bins.filter(({ source }) => source === file).map(({ path }) => relative("dist", path));
      return startedAs([...launchers, scriptNameOf(file, project.root)]);
    },
  };
  const survey = await assemble(plan, project, tools, output);
  for (const bin of bins) addLauncher(bin, project, isOutside, output);
  for (const { path } of library) {
    const chunk = survey.chunks.find(({ fileName }) => fileName === `${bundleNameOf(path)}.mjs`);
    addReexport(path, chunk?.type === "chunk" && chunk.exports.includes("default"), output);
  }
  const isAccepted = ({ name, isNative }: Hazard): boolean => allowed.includes(name) && !isNative;
  // A package that stays in the bundle shares its peers there.
  for (const hazard of survey.hazards.values()) if (isAccepted(hazard)) survey.hazards.delete(hazard.name);
  findSplitPeers(survey, outside, project);
  warnOfHazards(
    [...survey.hazards.values()].filter((hazard) => !isAccepted(hazard)),
    project,
    output,
  );
  const note = noteOnEngines(survey, project, allowed);
  if (note) output.notes.add(note);
  warnOfDroppedAssets(output);
  return output;
}

/** The code that tells whether Node, or a worker, was started with one of these files of dist/, by whatever link. */
function startedAs(files: string[]): string {
  const resolve = 'process.getBuiltinModule("node:module").createRequire(import.meta.url).resolve';
  const paths = JSON.stringify(files.map((file) => `./${file.replaceAll("\\", "/")}`));
  return `${paths}.some((file) => { try { return ${resolve}(file) === ${resolve}(process.argv[1]); } catch { return false; } })`;
}

function warnOfHazards(hazards: Hazard[], project: Project, { warnings }: Output): void {
  if (!hazards.length) return;
  const names = hazards.map(({ name }) => name).sort();
  const causes = hazards.map(({ name, cause }) => `  ${name}: ${cause}`).sort();
  const cure = `Move them to dependencies with: ${installCommand(project, "-P", names)}`;
  const options = hazards.flatMap(({ name, isNative }) => (isNative ? [] : `--allow ${name}`)).sort();
  const second = options.length ? [`Or, if you have tested them in the bundle, pass ${options.join(" ")}`] : [];
  warnings.add(["these packages may not work inside the bundle:", ...causes, cure, ...second].join("\n"));
}

/** The command of the project's package manager, which a lock file here or in a workspace above shows. */
function installCommand({ root }: Project, option: "-P" | "-D", names: string[]): string {
  const managerIn = (folder: string): string => {
    const lock = ["package-lock.json", "pnpm-lock.yaml", "yarn.lock"].find((name) => existsSync(join(folder, name)));
    return lock || folder === dirname(folder) ? (lock ?? "") : managerIn(dirname(folder));
  };
  const manager = before(before(managerIn(root), "-"), ".");
  const list = names.join(" ");
  if (manager === "yarn") return `yarn remove ${list} && yarn add ${option === "-D" ? "-D " : ""}${list}`;
  return `${manager === "pnpm" ? "pnpm add" : "npm install"} ${option} ${list}`;
}
