import { Arg, Command, type FlagSet } from "cmdrule";

export class GreetCommand extends Command {
  static description = "Greet someone.";
  loud = false;

  Flags(fs: FlagSet) {
    fs.bind(this, "loud", "Use capitals.");
  }

  run(@Arg("Who to greet.") name: string) {
    const greeting = `Hello, ${name}!`;
    this.context.log(this.loud ? greeting.toUpperCase() : greeting);
  }
}
