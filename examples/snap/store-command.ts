import { Command, CommandError, Flag, types } from "cmdrule";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";

/** A name that cannot lead out of the store. */
export const copyName = types.matching(/^\w[\w.-]*$/);

/** What every command shares: the folder that holds the copies. */
export abstract class StoreCommand extends Command {
  @Flag("The folder of copies.", { type: types.path, short: "s" }) store = ".snap";

  pathOf(name = "") {
    return join(resolve(this.context.cwd, this.store), name);
  }

  existing(name: string) {
    if (!existsSync(this.pathOf(name))) throw new CommandError(`there is no copy named ${name}`);
    return this.pathOf(name);
  }
}
