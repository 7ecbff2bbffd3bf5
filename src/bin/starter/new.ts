import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { Arg, Command, CommandError, Flag, UsageError } from "../../index.js";
import { printable } from "../../text/escape.js";
import { slugOf } from "../../text/names.js";
import { before } from "../../text/words.js";
import { manifest, packOwnPackage } from "../own-package.js";
import { createFiles } from "../project/write.js";
import { MANAGER_FILES, projectFiles } from "./template.js";
import { workflowFiles } from "./workflows.js";

const VENDORED = `vendor/cmdrule-${manifest.version}.tgz`;

/** `cmdrule new`: writes a starter project. */
export default class NewCommand extends Command {
  static description = "Create a project, with one command and its test.";

  @Flag("Where the project installs cmdrule from; by default, a copy in vendor/.", { placeholder: "package" }) from =
    "";

  async run(@Arg("A new or empty folder.") dir: string): Promise<string> {
    if (!dir) throw new UsageError("<dir> is empty; name a folder");
    const folder = resolve(this.context.cwd, dir);
    if (existsSync(folder) && (!statSync(folder).isDirectory() || readdirSync(folder).length)) {
      throw new CommandError(`${printable(folder, Infinity)} is not an empty folder; name one that is, or a new one`);
    }
    const name = slugOf(basename(folder)) ?? "app";
    const agent = before(this.context.env.npm_config_user_agent ?? "", "/");
    const manager = Object.hasOwn(MANAGER_FILES, agent) ? agent : "npm";
    const files: Record<string, string | Uint8Array> = {
      ...projectFiles(name, this.#dependency(), manifest.devDependencies),
      ...MANAGER_FILES[manager],
      ...workflowFiles(name, manager),
    };
    if (!this.from) files[VENDORED] = await packOwnPackage();
    const placed = Object.entries(files).map(([path, content]) => [join(folder, path), content] as const);
    createFiles(Object.fromEntries(placed), this.context);
    const steps = ["install", manager === "npm" ? "start -- help" : "start help", "test"];
    return [
      `Created ${printable(folder, Infinity)}. In that folder, run:`,
      ...steps.map((step) => `  ${manager} ${step}`),
    ].join("\n");
  }

  /** A path is made absolute, since npm would read it from the project's folder. */
  #dependency(): string {
    const spec = this.from.replace(/^cmdrule@/, "");
    if (!spec) return `file:${VENDORED}`;
    const path = resolve(this.context.cwd, spec.replace(/^file:/, ""));
    if (existsSync(path)) return `file:${path}`;
    if (/^(file:|\.{0,2}[/\\]|[a-z]:)|^[^:]*\.tgz$/i.test(spec))
      throw new UsageError(`-from names ${printable(path, Infinity)}, which does not exist`);
    return spec;
  }
}
