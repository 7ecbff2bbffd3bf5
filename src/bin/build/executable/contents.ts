// All that goes into one executable. Nothing can stay outside, so this is another bundle than that of dist/.
import { CommandError } from "../../../index.js";
import type { Project } from "../../project/project.js";
import type { Tools } from "../../project/tools.js";
import { assemble, type Plan } from "../bundle/assemble.js";
import { scriptNameOf } from "../bundle/assets.js";
import { Output } from "../bundle/output.js";
import type { Bin } from "../bundle/programs.js";
import { differenceIn } from "./differences.js";
import { addLookupGuard, missingImports } from "./lookup-guard.js";

/** The files that Bun is given for one program. */
export interface Contents {
  readonly bin: Bin;
  readonly output: Output;
  /** The program's own file, and then those of its workers. */
  readonly entries: string[];
}

/** What Bun's embedded files can be given to. */
const READS_EMBEDDED = /^((readFile|readdir|exists|stat)(Sync)?|Worker)$/;

/** Bundles a program with every package that it imports. */
export async function contentsOf(
  bin: Bin,
  project: Project,
  tools: Tools,
  allowed: readonly string[],
): Promise<Contents> {
  const output = new Output();
  const plan: Plan = {
    input: { main: bin.source },
    // So that the source maps have paths from the project's root.
    dir: project.root,
    isOutside: () => false,
    plugins: [missingImports()],
    noteFor: differenceIn,
    isMain: (file) =>
      file === bin.source
        ? 'process.getBuiltinModule("node:worker_threads").isMainThread'
        : `process.argv[1].includes(${JSON.stringify(scriptNameOf(file, project.root).replace(".mjs", ""))})`,
    warningForFile: (takers) =>
      takers.every((name) => READS_EMBEDDED.test(name))
        ? undefined
        : "in an executable this file cannot be copied, streamed, opened or spawned; pass it only to readFile, readdir or Worker",
  };
  const { hazards, chunks } = await assemble(plan, project, tools, output);
  for (const { name, cause, isNative } of hazards.values()) {
    if (isNative) throw new CommandError(`${name} cannot go in an executable: ${cause}; use another package`);
    if (allowed.includes(name)) continue;
    output.warnings.add(
      `${name} may not work in an executable: ${cause}; use another package, or test that it does and pass --allow ${name}`,
    );
  }
  const modules = chunks.filter((file) => file.type === "chunk");
  addLookupGuard(modules, output);
  const workers = modules.flatMap(({ isEntry, fileName }) => (isEntry ? fileName : []));
  return { bin, output, entries: [...new Set(["main.mjs", ...workers])] };
}
