import type { CommandDescription } from "../commands/description.js";
import type { FlagDescription } from "../flags/description.js";

/** A command with the flags that it inherits. */
export interface CommandInTree {
  readonly command: CommandDescription;
  readonly inherited: readonly FlagDescription[];
  /** Whether it, or a command above it, is hidden. */
  readonly hidden: boolean;
}

/** A command and all below it, each before its children. */
export function flatten(
  command: CommandDescription,
  inherited: readonly FlagDescription[] = [],
  hidden = false,
): CommandInTree[] {
  hidden ||= command.hidden;
  const passedOn = [...inherited, ...command.flags].filter((flag) => !flag.local);
  const below = command.commands.flatMap((child) => flatten(child, passedOn, hidden));
  return [{ command, inherited, hidden }, ...below];
}
