import { Arg, Command, CommandError } from "cmdrule";
import { RootCommand } from "./root.js";

export default class GetCommand extends Command {
  run(@Arg("The key to read.") key: string) {
    const value = this.context.parent(RootCommand).entries.get(key);
    if (value === undefined) throw new CommandError(`there is no key ${key}`);
    return value;
  }
}
