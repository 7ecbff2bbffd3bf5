// With `earlyFlags`, a command's own flags may stand before its name. Each command that could be meant is tried.
import { loadLevel, pathOf, type CommandNode } from "../commands/node.js";
import { UsageError } from "../errors.js";
import { Tokenizer } from "../flags/grammar/tokenizer.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { FlagTable } from "../flags/values/table.js";
import { looksLikeFlag } from "../text/dashes.js";
import { quote } from "../text/escape.js";
import type { Invocation } from "./invocation.js";
import { hasSibling, knownAt, namesCommandBelow } from "./names.js";

/** The commands, each inside the one before, whose flags make sense of the words up to their names. */
type Reading = CommandNode[];

/** The one reading of a line that stands at an undeclared flag; empty if it names no command that has the flag. */
export async function commandsAhead(invocation: Invocation, tokenizer: Tokenizer<DeclaredFlag>): Promise<Reading> {
  const words = tokenizer.argv.slice(tokenizer.position + 1);
  if (!words.some((word) => namesCommandBelow(invocation.node, word))) return [];
  const [first = [], second] = await readingsBelow([], invocation, tokenizer, words);
  if (!second) return first;
  const [one, other] = [first, second].map((reading) =>
    quote([...pathOf(invocation.node), ...reading.map(({ name }) => name)].join(" ")),
  );
  throw new UsageError(`the line could mean ${one} or ${other}; put the command's name before its flags`, {
    code: "conflict",
  });
}

async function readingsBelow(
  above: Reading,
  invocation: Invocation,
  tokenizer: Tokenizer<DeclaredFlag>,
  words: readonly string[],
): Promise<Reading[]> {
  await loadLevel(invocation.node);
  const { children, defaultCommand } = invocation.node;
  const candidates = new Set([defaultCommand, ...words.map((word) => children?.get(word))]);
  const readings: Reading[] = [];
  for (const node of candidates) {
    if (!node) continue;
    const stepBack = invocation.checkpoint();
    const reading = [...above, node];
    await invocation.enter(node);
    if (fits(reading, invocation.table, tokenizer)) readings.push(reading);
    else readings.push(...(await readingsBelow(reading, invocation, tokenizer, words)));
    stepBack();
  }
  return readings;
}

/** Whether only known flags and their values stand before each name. A default command needs no name. */
function fits(reading: Reading, table: FlagTable, tokenizer: Tokenizer<DeclaredFlag>): boolean {
  const trial = new Tokenizer<DeclaredFlag>(tokenizer.argv, tokenizer.position);
  const mayStand = (word: string): boolean => reading.some((node) => hasSibling(node, word));
  for (const node of reading) {
    const { parent = node } = node;
    const word = trial.readFlags(knownAt(parent, table, mayStand)) ?? "";
    const named = trial.flagsEnded ? undefined : parent.children?.get(word);
    if (named === node) trial.position++;
    else if (named || parent.defaultCommand !== node || node.options.raw || (trial.atDash(word) && looksLikeFlag(word)))
      return false;
  }
  return true;
}
