// What a word can mean at one place in the tree.
import type { CommandNode } from "../commands/node.js";
import { KnownFlags } from "../flags/known-flags.js";
import type { FlagTable } from "../flags/table.js";

const ROOT_BUILTINS = ["help", "version"];
const BUILTINS = ["help"];

/** The flags known once a command has been named; `-version` belongs to the root alone. */
export function knownAt(named: CommandNode, table: FlagTable, namesCommand?: (word: string) => boolean): KnownFlags {
  return new KnownFlags(table, named.parent ? BUILTINS : ROOT_BUILTINS, namesCommand);
}

/** Whether a word names a child of a command, or of a default below it. */
export function namesCommandBelow({ children, defaultCommand }: CommandNode, word: string): boolean {
  return !!children?.has(word) || (!!defaultCommand && namesCommandBelow(defaultCommand, word));
}
