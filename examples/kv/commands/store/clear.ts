import { Command, Flag } from "cmdrule";
import RootCommand from "../index.js";

export default class ClearCommand extends Command {
  static description = "Remove every entry.";

  @Flag("Confirm that every entry should go.", { required: true, env: false }) force = false;

  run() {
    this.context.parent(RootCommand).entries.clear();
  }
}
