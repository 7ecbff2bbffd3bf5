import { join } from "node:path";
import { Command, CommandError, Flag } from "../../index.js";
import { escapeControls } from "../../text/escape.js";
import { importing } from "../project/guard.js";
import { readProject } from "../project/project.js";
import { loadTools } from "../project/tools.js";
import { holdSignals } from "../project/write.js";
import { buildDist } from "./dist.js";
import { programsOf } from "./programs.js";

/** `cmdrule build`: bundles the programs that package.json names. */
export default class BuildCommand extends Command {
  static description = "Bundle this project's bin into dist/.\n\nThe source of dist/main.js is src/main.ts.";

  @Flag("Fail on any warning, and leave the old output.") strict = false;

  async run(): Promise<string> {
    const project = readProject(this.context.cwd);
    const bins = programsOf(project);
    const tools = await loadTools("building");
    const output = await importing(() => buildDist(bins, project, tools));
    this.#warn(output.warnings);
    holdSignals(this.context);
    output.replace(join(project.root, "dist"));
    return output.list("dist").join("\n");
  }

  #warn(warnings: Set<string>): void {
    for (const warning of warnings) this.context.stderr.write(`cmdrule: warning: ${escapeControls(warning)}\n`);
    if (this.strict && warnings.size)
      throw new CommandError("a strict build allows no warning, so nothing was written");
  }
}
