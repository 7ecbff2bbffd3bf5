import { Command, type FlagSet } from "cmdrule";
import { RootCommand } from "./root.js";

export default class ClearCommand extends Command {
  Flags(fs: FlagSet) {
    fs.bool("force", false, "Confirm that every entry should go.", { required: true, env: false });
  }

  run() {
    this.context.parent(RootCommand).entries.clear();
  }
}
