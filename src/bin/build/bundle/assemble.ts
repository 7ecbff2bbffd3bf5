// One bundle of a project, with its assets and all that may be wrong with it.
import { isBuiltin } from "node:module";
import { CommandError } from "../../../index.js";
import { bundle, type Bundle, type BundleJob, type Site } from "../../project/bundle.js";
import { packageNameOf } from "../../project/packages.js";
import type { Project } from "../../project/project.js";
import type { Reference } from "../../project/references.js";
import type { Tools } from "../../project/tools.js";
import { noteOnScripts } from "./asset-scripts.js";
import { shipFile } from "./assets.js";
import { surveyPackages, type Survey } from "./hazards.js";
import { isIgnored, notesOn, type NoteFinder } from "./notes.js";
import { Output } from "./output.js";
import { builtFolder } from "./rules.js";

/** What differs between the kinds of output. */
export interface Plan extends Pick<BundleJob, "input" | "dir" | "isOutside" | "onTypeScriptPackage" | "plugins"> {
  /** The code that tells whether a module is the one that was started. */
  isMain(file: string): string;
  /** What may go wrong with a shipped file that reaches these functions. */
  warningForFile?(takers: readonly string[]): string | undefined;
  /** What may go wrong with the project's own code. */
  readonly noteFor?: NoteFinder | undefined;
}

/** Bundles a project into an output, and tells which packages went in. */
export async function assemble(
  plan: Plan,
  project: Project,
  tools: Tools,
  output: Output,
): Promise<Survey & { chunks: Bundle }> {
  const survey: Survey = { packages: new Map(), hazards: new Map(), importers: new Map() };
  const rewrite: BundleJob["rewrite"] = (reference, site) => {
    const warning = warningFor(reference, site, plan);
    const isHeard = !isIgnored(site.source, reference.start);
    if (warning && isHeard) output.warnings.add(`${site.where}: ${warning}`);
    const note = reference.kind === "file" && isHeard ? noteOnScripts(reference, plan, project, tools) : undefined;
    if (note) output.notes.add(`${site.where}: ${note}`);
    if (reference.kind === "file")
      return `new URL(${JSON.stringify(shipFile(reference, site, project, output))}, import.meta.url)`;
    if (reference.kind === "main") return `${reference.isNegated ? "!" : ""}(${plan.isMain(site.file)})`;
    if (reference.kind === "folder") {
      if (reference.target) return builtFolder(reference.target, site.file, project, tools);
      throw new CommandError(
        `${site.where}: this folder is worked out at run time; write new URL("./commands", import.meta.url)`,
      );
    }
    return undefined;
  };
  const plugins = [...(plan.plugins ?? []), surveyPackages(survey, project, tools)];
  const chunks = await bundle(project, tools, { ...plan, plugins, rewrite });
  for (const file of chunks) output.add(file.fileName, { content: file.type === "chunk" ? file.code : file.source });
  for (const note of plan.noteFor ? notesOn(chunks, plan.noteFor, project, tools) : []) output.notes.add(note);
  output.packages.push(...survey.packages.values());
  return { ...survey, chunks };
}

function warningFor(reference: Reference, { source }: Site, plan: Plan): string | undefined {
  const cure = 'to ship a file, name it by new URL("./file", import.meta.url)';
  if (reference.kind === "file") return plan.warningForFile?.(reference.takers);
  if (reference.kind === "location") {
    if (reference.isSpent) return undefined;
    if (/\bargv\[1\]|\bargv\.at\(1\)/.test(source))
      return "once built, this is not the file that process.argv[1] names; test import.meta.main instead";
    return `the module's location will be in dist/; ${cure}`;
  }
  if (reference.kind !== "import") return undefined;
  const { specifier } = reference;
  if (specifier === undefined)
    return 'the name of this module is worked out at run time, so it is not bundled; write one import("./name.js") for each';
  const name = packageNameOf(specifier);
  if (isBuiltin(specifier) || (name && plan.isOutside(name))) return undefined;
  return `"${specifier}" will not be found once built; ${name ? `import it, or move ${name} to dependencies` : cure}`;
}
