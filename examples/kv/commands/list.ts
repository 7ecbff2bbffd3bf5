import { Arg, Command, Flag, Rule } from "cmdrule";
import RootCommand from "./index.js";

@Rule("[<prefix>]")
export default class ListCommand extends Command {
  static description = "List the keys.";

  @Flag("Print each value beside its key.") values = false;

  run(@Arg("List only the keys that start with this.") prefix = "") {
    const { entries } = this.context.parent(RootCommand);
    for (const key of [...entries.keys()].sort()) {
      if (key.startsWith(prefix)) this.context.log(this.values ? `${key}=${entries.get(key)}` : key);
    }
  }
}
