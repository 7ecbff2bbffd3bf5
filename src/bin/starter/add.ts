import { existsSync } from "node:fs";
import { join, relative } from "node:path";
import { modulesIn } from "../../commands/folder.js";
import { Arg, Command, CommandError, DefinitionError, UsageError } from "../../index.js";
import { printable, quote } from "../../text/escape.js";
import { wordsOf } from "../../text/words.js";
import { readProject, type Project } from "../project/project.js";
import { createFiles } from "../project/write.js";
import { commandSource, testSource } from "./command-template.js";

/** `cmdrule add`: writes a command's file and a test for it. */
export default class AddCommand extends Command {
  static description = "Write a new command in src/commands, and a test for it.";
  static examples = ['cmdrule add "db migrate" "<target> [<steps>]"'];

  run(@Arg("The command's words.") name: string, @Arg("Its usage string.") usage = ""): string {
    const { cwd } = this.context;
    const folder = join(cwd, "src/commands");
    if (!existsSync(folder))
      throw new CommandError("there is no src/commands here; run this in a project that cmdrule new made");
    const path = wordsOf(name);
    const unfit = path.length
      ? path.find((word) => !/^[\p{L}\d][\p{L}\d_-]*$/u.test(word) || /^(index|node_modules)$/.test(word))
      : "";
    if (unfit !== undefined)
      throw new UsageError(
        `${quote(unfit)} cannot name a command's file; use letters, digits and dashes, and not "index"`,
      );

    const stem = join(folder, ...path);
    const files = sourcesOf(stem, path, usage, readProject(cwd));
    const rival =
      modulesIn(folder).find((entry) => entry.name === path.join(" "))?.file ?? Object.keys(files).find(existsSync);
    if (rival)
      throw new CommandError(`${printable(relative(cwd, rival), Infinity)} is already there, so nothing was written`);
    createFiles(files, this.context);
    return Object.keys(files)
      .map((file) => `Wrote ${relative(cwd, file)}`)
      .join("\n");
  }
}

function sourcesOf(stem: string, path: string[], usage: string, project: Project): Record<string, string> {
  const decorates = !!project.compilerOptions.experimentalDecorators;
  try {
    return {
      [`${stem}.ts`]: commandSource(path, usage, decorates),
      [`${stem}.test.ts`]: testSource(path, usage, project.manifest),
    };
  } catch (error) {
    throw error instanceof DefinitionError ? new UsageError(error.message) : error;
  }
}
