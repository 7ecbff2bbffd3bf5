// From names to commands, with no flags between them.
import { findChild, type CommandNode } from "../commands/node.js";
import { unknownCommand } from "./problems.js";

/** The commands that one word names, each inside the one before: two for `pg:info`. It throws if only its start names one. */
export async function commandsIn(word: string, parent: CommandNode): Promise<CommandNode[]> {
  const parts = parent.separator && !parent.children?.has(word) ? word.split(parent.separator) : [word];
  const nodes: CommandNode[] = [];
  for (const part of parts) {
    const above = nodes.at(-1) ?? parent;
    const child = await findChild(above, part);
    if (!child && nodes.length) throw unknownCommand(part, above);
    if (!child) break;
    nodes.push(child);
  }
  return nodes;
}

/** The command that the first words name, and how many words that takes. */
export async function longestName(
  words: readonly string[],
  parent: CommandNode,
): Promise<{ node: CommandNode; length: number }> {
  let found = { node: parent, length: 0 };
  for (const word of words) {
    const node = (await commandsIn(word, found.node)).at(-1);
    if (!node) break;
    found = { node, length: found.length + 1 };
  }
  return found;
}
