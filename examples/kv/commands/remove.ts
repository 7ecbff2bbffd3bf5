import { Command, CommandError, Rest, Rule } from "cmdrule";
import RootCommand from "./index.js";

@Rule("<key>...", { aliases: ["rm"] })
export default class RemoveCommand extends Command {
  static description = "Remove keys.\n\nIf one of them is missing, none is removed.";

  run(@Rest("The keys to remove.") keys: string[]) {
    const { entries } = this.context.parent(RootCommand);
    for (const key of new Set(keys)) {
      if (!entries.delete(key)) throw new CommandError(`there is no key ${key}`);
    }
  }
}
