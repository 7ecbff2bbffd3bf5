import { Arg, Command, Flag, Rule } from "cmdrule";

@Rule("<name>")
export default class Greet extends Command {
  static description = "Greet someone.";

  @Flag("Use capitals.", { short: "l" }) loud = false;

  run(@Arg("Who to greet.") name: string) {
    const greeting = `Hello, ${name}!`;
    return this.loud ? greeting.toUpperCase() : greeting;
  }
}
