import { Arg, Command, type Flag, type FlagSet } from "cmdrule";
import { RootCommand } from "./root.js";

export default class ListCommand extends Command {
  values!: Flag<boolean>;

  Flags(fs: FlagSet) {
    this.values = fs.bool("values", false, "Print each value beside its key.");
  }

  run(@Arg("List only the keys that start with this.") prefix = "") {
    const { entries } = this.context.parent(RootCommand);
    for (const key of [...entries.keys()].sort()) {
      if (key.startsWith(prefix)) this.context.log(this.values.value ? `${key}=${entries.get(key)}` : key);
    }
  }
}
