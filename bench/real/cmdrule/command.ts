import { Arg, Command, Flag, Rule } from "cmdrule";

@Rule("<key>")
export default class Add extends Command {
  static description = "Add a record.";

  @Flag("An example string option.") example = "";
  @Flag("An example int option.") number = 0;

  run(@Arg() key: string) {
    return `${key} ${this.example} ${this.number}`;
  }
}
