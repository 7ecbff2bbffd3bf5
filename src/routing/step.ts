import type { CommandInstance } from "../commands/command.js";
import { NO_ITEMS, type CommandNode } from "../commands/node.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { Constraint } from "../flags/values/table.js";

/** One command that a line has passed through. */
export interface Step {
  readonly node: CommandNode;
  /** The flags that it declared. */
  flags: readonly DeclaredFlag[];
  constraints: readonly Constraint[];
  instance: CommandInstance | undefined;
}

/** The step of a command that has declared nothing yet. */
export function newStep(node: CommandNode): Step {
  return { node, flags: NO_ITEMS, constraints: NO_ITEMS, instance: undefined };
}
