import { DefinitionError } from "../errors.js";
import { isPlainWord, wordsOf } from "../text/words.js";

/** One word of a usage string. */
export interface UsageWord {
  readonly name: string;
  readonly required: boolean;
  readonly dots: boolean;
  /** Set on a last array that takes only what follows `--`. */
  readonly afterDashes?: boolean;
}

const DOTS = "...";

/** Reads a usage string such as `<key> [<file>...] [-- <arg>...]`. */
export function parseUsage(usage: string): UsageWord[] {
  if (typeof usage !== "string") throw new DefinitionError('the usage string is missing; pass "" before the options');
  const texts = wordsOf(usage);
  const dashes = texts.findIndex((text) => text === "--" || text === "[--");
  const trailing = dashes < 0 ? undefined : parseTrailing(texts.splice(dashes));
  const words: UsageWord[] = [];
  const names = new Set<string>(trailing && [trailing.name]);
  for (const text of texts) {
    const word = parseWord(text);
    const repeated = words.find(({ dots }) => dots);
    if (repeated && (word.dots || !word.required)) {
      throw new DefinitionError(
        `<${repeated.name}> repeats, so only required single words may follow it; move ${text} before it`,
      );
    }
    if (names.has(word.name)) throw new DefinitionError(`two arguments are named ${word.name}; rename one`);
    names.add(word.name);
    words.push(word);
  }
  return trailing ? [...words, trailing] : words;
}

function parseTrailing([dashes, text, surplus]: string[]): UsageWord {
  if (text === undefined || surplus !== undefined) {
    throw new DefinitionError('"--" in the usage string takes one last word; write -- <name>... or [-- <name>...]');
  }
  return { ...parseWord(dashes === "--" ? text : `[${text}`), dots: true, afterDashes: true };
}

/** Dots may stand after the name or after either bracket. */
function parseWord(text: string): UsageWord {
  const bare = text.replace(DOTS, "");
  const required = bare[0] === "<";
  const brackets = bare.startsWith("[<") ? 2 : 1;
  const name = bare.slice(brackets, -brackets);
  const shaped = bare === (required ? `<${name}>` : brackets > 1 ? `[<${name}>]` : `[${name}]`);
  const dots = bare !== text;
  if (!shaped || !isPlainWord(name) || name.includes(DOTS) || (dots && text.indexOf(DOTS) < brackets + name.length)) {
    throw new DefinitionError(`"${text}" in the usage string is malformed; write <name>, [<name>] or <name>...`);
  }
  return { name, required, dots };
}
