import { Arg, Command, CommandError, type FlagSet } from "cmdrule";
import { RootCommand } from "./root.js";

export default class SetCommand extends Command {
  static examples = ["kv set editor vim", "kv set -no-replace greeting 'hello, world'"];
  replace = true;

  Flags(fs: FlagSet) {
    fs.bind(this, "replace", "Replace a value that is already there.");
  }

  run(@Arg("The key to write.") key: string, @Arg("Its new value.") value: string) {
    const { entries } = this.context.parent(RootCommand);
    if (!this.replace && entries.has(key)) throw new CommandError(`${key} already has a value`);
    entries.set(key, value);
  }
}
