import { Arg, Command, Rule } from "cmdrule";

@Rule("<target> [<steps>]")
export default class DbMigrateCommand extends Command {
  static description = "Say what db migrate does.";

  run(@Arg() target: string, @Arg() steps?: string) {
    return { target, steps };
  }
}
