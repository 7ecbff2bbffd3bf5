import { Arg, confirm, type FlagSet } from "cmdrule";
import { rm } from "node:fs/promises";
import { copyName, StoreCommand } from "./store-command.js";

export default class DeleteCommand extends StoreCommand {
  Flags(fs: FlagSet) {
    super.Flags(fs);
    fs.bool("yes", false, "Do not ask.", { short: "y", env: false });
  }

  async run(@Arg(copyName) name: string) {
    const path = this.existing(name);
    await confirm(this.context, `Delete ${name}?`, { skip: "yes" });
    await rm(path, { recursive: true });
  }
}
