import { Arg, types } from "cmdrule";

export class ExitCommand {
  static description = "Exit with the given code.";

  run(@Arg(types.int, "From 0 to 255.") code: number) {
    return code;
  }
}
