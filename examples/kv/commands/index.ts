import { Around, Command, Flag, types } from "cmdrule";
import { isDeepStrictEqual } from "node:util";
import { load, save, type Entries } from "../store.js";

export default class RootCommand extends Command {
  @Flag("The store.", { type: types.path, short: "f" }) file = "kv.json";
  @Flag("Change nothing.") dryRun = false;
  entries: Entries = new Map();

  /** Opens the store for each command, and saves it if the command changed it and did not throw. */
  @Around() async saveChanges(next: () => Promise<unknown>) {
    const before = load(this.file);
    this.entries = new Map(before);
    await next();
    if (isDeepStrictEqual(this.entries, before)) return;
    if (this.dryRun) this.context.stderr.write(`Would change ${this.file}\n`);
    else save(this.file, this.entries);
  }
}
