import { Arg, confirm, Flag, Rule } from "cmdrule";
import { rm } from "node:fs/promises";
import { copyName, StoreCommand } from "../../store-command.js";

@Rule("<name>")
export default class DeleteCommand extends StoreCommand {
  static description = "Delete a copy.";

  @Flag("Do not ask.", { short: "y", env: false }) yes = false;

  async run(@Arg(copyName) name: string) {
    const path = this.existing(name);
    await confirm(this.context, `Delete ${name}?`, { skip: "yes" });
    await rm(path, { recursive: true });
  }
}
