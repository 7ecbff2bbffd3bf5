import { Arg, Command, Rest, type Flag, type FlagSet } from "cmdrule";

export class AddCommand extends Command {
  static description = "Add record key with username.";
  showExtra!: Flag<boolean>;
  example!: Flag<string>;
  number!: Flag<number>;

  Flags(fs: FlagSet) {
    this.showExtra = fs.bool("show-extra", false, "Print extra arguments.");
    this.example = fs.string("example", "", "An example string option.");
    this.number = fs.int("number", 0, "An example int option.");
  }

  run(@Arg() key: string, @Arg() username: string, @Rest() extra: string[]) {
    this.context.log(`${key} => ${username}`);
    if (this.showExtra.value) this.context.log(`  [${extra.join(" ")}]`);
  }
}
