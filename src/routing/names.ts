// What a word can mean at one place in the tree.
import { childAt, type CommandNode } from "../commands/node.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { KnownFlags } from "../flags/grammar/known-flags.js";
import type { FlagTable } from "../flags/values/table.js";
import type { Tokenizer } from "../flags/grammar/tokenizer.js";

const ROOT_BUILTINS = ["help", "version"];
const BUILTINS = ["help"];

/** The flags known once a command has been named; `-version` belongs to the root alone. */
export function knownAt(named: CommandNode, table: FlagTable, namesCommand?: (word: string) => boolean): KnownFlags {
  return new KnownFlags(table, named.parent ? BUILTINS : ROOT_BUILTINS, namesCommand);
}

/** Whether a word names a child of a command, or of a default below it. */
export function namesCommandBelow(node: CommandNode, word: string): boolean {
  return !!childAt(node, word) || (!!node.defaultCommand && namesCommandBelow(node.defaultCommand, word));
}

/** Reads the rest of a line as its command does. */
export function readArguments(
  tokenizer: Tokenizer<DeclaredFlag>,
  known: KnownFlags,
  { options, words }: CommandNode,
): void {
  if (options.raw) tokenizer.readRaw();
  else tokenizer.readRest(known, options);
  if (words.at(-1)?.afterDashes) tokenizer.splitAtDashes();
}

/** Whether a word names a command, or another on its level. */
export function hasSibling({ parent }: CommandNode, word: string): boolean {
  return !!parent && !!childAt(parent, word);
}
