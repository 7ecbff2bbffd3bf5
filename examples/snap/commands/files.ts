import { Arg, emit, Rule } from "cmdrule";
import { stat } from "node:fs/promises";
import { join } from "node:path";
import { filesIn } from "../walk.js";
import { copyName, StoreCommand } from "../store-command.js";

@Rule("<name>", { group: "Looking inside" })
export default class FilesCommand extends StoreCommand {
  static description = "List the files of a copy.";
  static examples = ["snap files site --json | head -3"];

  async run(@Arg(copyName) name: string) {
    const root = this.existing(name);
    for await (const file of filesIn(root)) {
      const { size } = await stat(join(root, file));
      await emit(this.context, { file, size }, () => `${size}\t${file}`);
    }
  }
}
