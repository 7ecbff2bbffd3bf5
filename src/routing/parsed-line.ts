import type { CommandNode } from "../commands/node.js";
import type { Action, TokenizedLine } from "../flags/grammar/line.js";
import type { Problem } from "../flags/grammar/problems.js";

/** A line that has been read to its end, and the command that it selects. */
export interface RoutedLine extends TokenizedLine {
  readonly command: CommandNode;
  /** The last command whose name was typed. It is above `command` when the line went on to a default. */
  readonly named: CommandNode;
  /** The aliases that led there. `argv` has their targets in their place. */
  readonly aliases: readonly CommandNode[];
  /** Where the word after that name stands on the line. */
  readonly afterName: number;
  /** Whether `--` stood before that name. */
  readonly isEscaped: boolean;
  /** Whether an unknown flag stood among the commands' names, so that the next word may be its value. */
  readonly hasEarlyUnknownFlag: boolean;
}

/**
 * What a line asks for instead of a command's `run`. A flag, or the word `help` after a group, is answered whatever is
 * wrong with the other flags. A command such as `version`, or a group that is named alone, is not.
 */
export type LineRequest =
  | { readonly kind: "help" | "version"; readonly by: "flag" | "word" | "command" }
  | { readonly kind: "action"; readonly flag: Action };

/** All that reading a line gives. Running, `parse`, help, completion and the checks start from this. */
export interface ParsedLine extends RoutedLine {
  readonly request: LineRequest | undefined;
  /** In the order that they would be reported. */
  readonly problems: readonly Problem[];
}
