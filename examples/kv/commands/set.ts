import { Arg, Command, CommandError, Flag, Rule } from "cmdrule";
import RootCommand from "./index.js";

@Rule("<key> <value>")
export default class SetCommand extends Command {
  static description = "Store a value.";
  static examples = ["kv set editor vim", "kv set --no-replace greeting 'hello, world'"];

  @Flag("Replace a value that is already there.") replace = true;

  run(@Arg("The key to write.") key: string, @Arg("Its new value.") value: string) {
    const { entries } = this.context.parent(RootCommand);
    if (!this.replace && entries.has(key)) throw new CommandError(`${key} already has a value`);
    entries.set(key, value);
  }
}
