import { Arg, Command, emit, types, type FlagSet } from "../../index.js";
import { printable } from "../../text/escape.js";
import { comparePrograms } from "./commands.js";
import { readDescription } from "./read.js";
import type { Change, Changes } from "./report.js";

/** `cmdrule diff`: tells an author that a release would break their users' scripts. */
export default class DiffCommand extends Command {
  static description =
    "Compare two files from docs -format json.\n\nIt exits 1 if a change could break a script that runs the program.";
  static examples = ["cmdrule diff released.json docs/CLI.json"];
  json = false;

  Flags(fs: FlagSet): void {
    fs.bind(this, "json", "Print { breaking, compatible }.");
  }

  async run(
    @Arg(types.path, "The released description.") old: string,
    @Arg(types.path, "The new one.") next: string,
  ): Promise<boolean> {
    const changes = comparePrograms(
      await readDescription(old, this.context),
      await readDescription(next, this.context),
    );
    await emit(this.context, changes, this.json ? JSON.stringify : asLines);
    return !changes.breaking.length;
  }
}

function asLines({ breaking, compatible }: Changes): string {
  const line = (verdict: string, { command, subject, change }: Change): string =>
    printable(`${verdict}: ${subject ? `${command} ${subject}` : command}: ${change}`, Infinity);
  const lines = [...breaking.map((one) => line("breaking", one)), ...compatible.map((one) => line("compatible", one))];
  return lines.join("\n") || "No changes.";
}
