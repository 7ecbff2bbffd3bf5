import { DefinitionError } from "../errors.js";

/** One word of a usage string. */
export interface UsageWord {
  readonly name: string;
  readonly required: boolean;
  readonly dots: boolean;
}

// Dots may stand after the name or after either bracket.
const WORD = /^(?:<([^<>[\]]+)>|\[<([^<>[\]]+)>(?:\.\.\.)?\]|\[([^<>[\]]+)\])(?:\.\.\.)?$/;

/** Reads a usage string such as `<key> [<file>...]`. */
export function parseUsage(usage: string): UsageWord[] {
  const words: UsageWord[] = [];
  const names = new Set<string>();
  for (const text of usage.match(/\S+/g) ?? []) {
    const match = WORD.exec(text);
    const name = (match?.[1] ?? match?.[2] ?? match?.[3])?.replace(/\.\.\.$/, "");
    if (!name || name.includes("...")) {
      throw new DefinitionError(`"${text}" in the usage string is malformed; write <name>, [<name>] or <name>...`);
    }
    const required = text[0] === "<";
    const before = words.at(-1);
    if (before?.dots) throw new DefinitionError(`<${before.name}> repeats but is not last; move it to the end`);
    if (required && before && !before.required) {
      throw new DefinitionError(`the required ${text} follows an optional argument; put the required ones first`);
    }
    if (names.has(name)) throw new DefinitionError(`two arguments are named ${name}; rename one`);
    names.add(name);
    words.push({ name, required, dots: text.includes("...") });
  }
  return words;
}
