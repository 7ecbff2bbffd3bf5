import { Command } from "cmdrule";
import RootCommand from "../index.js";

export default class ExportCommand extends Command {
  static description = "Print every entry as JSON.";

  run() {
    return Object.fromEntries(this.context.parent(RootCommand).entries);
  }
}
