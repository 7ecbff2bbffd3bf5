import { Arg, Command, type FlagSet } from "cmdrule";

export default class AddCommand extends Command {
  example = "";
  number = 0;

  Flags(fs: FlagSet) {
    fs.bind(this, "example", "An example string option.");
    fs.bind(this, "number", "An example int option.");
  }

  run(@Arg() key: string) {
    this.context.log(`${key} ${this.example} ${this.number}`);
  }
}
