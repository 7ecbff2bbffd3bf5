import { SingleBar } from "cli-progress";
import { Arg, CommandError, Rule, types } from "cmdrule";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, rename, rm } from "node:fs/promises";
import { join } from "node:path";
import { filesIn } from "../../walk.js";
import { copyName, StoreCommand } from "../../store-command.js";

@Rule("<name> [<folder>]")
export default class CreateCommand extends StoreCommand {
  static description = "Copy a folder.\n\nIf it is interrupted, nothing is kept.";
  static examples = ["snap copy create before-upgrade", "snap copy create site ./public"];

  async run(
    @Arg(copyName, "A name for the copy.") name: string,
    @Arg(types.path, "By default, this one.") folder = this.context.cwd,
  ) {
    const { signal, stderr } = this.context;
    if (existsSync(this.pathOf(name))) throw new CommandError(`there is already a copy named ${name}`);
    const files = [];
    for await (const file of filesIn(folder, this.pathOf())) files.push(file);

    await mkdir(this.pathOf(), { recursive: true });
    const draft = await mkdtemp(this.pathOf(".draft-"));
    // On stderr, and only on a terminal, so that a script sees none of it.
    const bar = new SingleBar({ stream: stderr, format: "{bar} {value}/{total} files", linewrap: true });
    bar.start(files.length, 0);
    try {
      for (const file of files) {
        signal.throwIfAborted();
        await cp(join(folder, file), join(draft, file));
        bar.increment();
      }
      await rename(draft, this.pathOf(name));
    } finally {
      bar.stop();
      await rm(draft, { recursive: true, force: true });
    }
  }
}
