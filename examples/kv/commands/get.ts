import { Arg, Command, CommandError, Rule } from "cmdrule";
import RootCommand from "./index.js";

@Rule("<key>")
export default class GetCommand extends Command {
  static description = "Print a value.";

  run(@Arg("The key to read.") key: string) {
    const value = this.context.parent(RootCommand).entries.get(key);
    if (value === undefined) throw new CommandError(`there is no key ${key}`);
    return value;
  }
}
