import { Command } from "cmdrule";
import { RootCommand } from "./root.js";

export default class ExportCommand extends Command {
  run() {
    return Object.fromEntries(this.context.parent(RootCommand).entries);
  }
}
