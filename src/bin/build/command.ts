import { join } from "node:path";
import { runtimePath } from "../../host/facts.js";
import { Command, CommandError, Flag, FlagSet, types, UsageError } from "../../index.js";
import { escapeControls } from "../../text/escape.js";
import { importing } from "../project/guard.js";
import { readProject } from "../project/project.js";
import { loadTools } from "../project/tools.js";
import { holdSignals } from "../project/write.js";
import { NOTICES, noticesOf } from "./bundle/notices.js";
import { programsOf } from "./bundle/programs.js";
import { buildDist } from "./dist.js";
import { findBun } from "./executable/bun.js";
import { contentsOf, type Contents } from "./executable/contents.js";
import { writeRelease } from "./executable/release.js";
import { TARGETS, thisMachine, type Target } from "./targets.js";

/** `cmdrule build`: bundles the programs that package.json names. */
export default class BuildCommand extends Command {
  static description = "Bundle this project's bin into dist/.\n\nThe source of dist/main.js is src/main.ts.";

  @Flag("Fail on any warning, and leave the old output.") strict = false;
  @Flag("Accept the warnings and notes about a package, unless it has native code.", { placeholder: "package" })
  allow: string[] = [];
  @Flag("Also write release/, with an archive that holds the program, its packages and Node.") archive = false;
  @Flag("The Node for the archive; by default, this one.", { type: types.path }) node?: string;
  @Flag("Where the archives will be, for an install.sh that downloads them.", { type: types.url, placeholder: "base" })
  url?: URL;
  @Flag("Also write release/, with one file for each bin that needs no Node.") executable = false;
  @Flag("The system of those files; by default, this one.", { type: types.list(types.choice(...TARGETS)) })
  target: Target[] = [];

  Flags(fs: FlagSet): void {
    fs.requires("target", "executable");
    fs.requires("node", "archive");
    fs.requires("url", "archive");
  }

  async run(): Promise<string> {
    const { context } = this;
    const project = readProject(context.cwd);
    const bins = programsOf(project);
    const tools = await loadTools("building");
    const bun = this.executable ? findBun(project) : undefined;
    if (this.url && (!/^https?:$/.test(this.url.protocol) || this.url.search || this.url.hash))
      throw new UsageError("--url must be the http or https address of a folder, with no query");
    const archive = this.archive
      ? new (await import("./archive/archive.js")).Archive(project, bins, this.node ?? runtimePath())
      : undefined;
    const dist = await importing(() => buildDist(bins, project, tools, this.allow));
    const programs: Contents[] = [];
    for (const bin of bun ? bins : [])
      programs.push(await importing(() => contentsOf(bin, project, tools, this.allow)));

    const outputs = [dist, ...programs.map(({ output }) => output)];
    for (const note of new Set(outputs.flatMap(({ notes }) => [...notes])))
      context.stderr.write(`cmdrule: note: ${escapeControls(note)}\n`);
    this.#warn(new Set(outputs.flatMap(({ warnings }) => [...warnings])));
    const packages = outputs.flatMap((output) => output.packages);
    if (packages.length) dist.add(NOTICES, { content: noticesOf(packages) });

    holdSignals(context);
    const targets = (): Target[] => (this.target.length ? [...new Set(this.target)] : [thisMachine()]);
    const released = bun ? writeRelease(programs, targets(), bun, project.root, context) : [];
    dist.replace(join(project.root, "dist"));
    const archived = (await archive?.write(dist, this.url?.href)) ?? [];
    return [...dist.list("dist"), ...released, ...archived].join("\n");
  }

  #warn(warnings: Set<string>): void {
    for (const warning of warnings) this.context.stderr.write(`cmdrule: warning: ${escapeControls(warning)}\n`);
    if (this.strict && warnings.size)
      throw new CommandError("a strict build allows no warning, so nothing was written");
  }
}
