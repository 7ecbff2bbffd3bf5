import { Command, types, type Flag, type FlagSet } from "cmdrule";
import type { Entries } from "../store.js";

export class RootCommand extends Command {
  file!: Flag<string>;
  dryRun!: Flag<boolean>;
  /** Set by the middleware. */
  entries!: Entries;

  Flags(fs: FlagSet) {
    this.file = fs.flag(types.path, "file", "kv.json", "The store.", { short: "f" });
    this.dryRun = fs.bool("dry-run", false, "Change nothing.");
  }
}
