import type { CommandDescription } from "../../index.js";

/** A command, and all below it. */
export function commandsIn(command: CommandDescription): CommandDescription[] {
  return [command, ...command.commands.flatMap(commandsIn)];
}
