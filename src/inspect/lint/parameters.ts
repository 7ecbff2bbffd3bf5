import type { Pattern } from "acorn";
import type { CommandNode } from "../../commands/node.js";
import type { UsageWord } from "../../commands/usage.js";
import { kebabCase } from "../../text/names.js";
import { constantOf } from "../source/constants.js";
import { patternsOf } from "../source/parameters.js";

const MARKS: Partial<Record<string, string>> = {
  number: "types.number",
  bigint: "types.bigint",
  boolean: "types.bool",
};

/** Where the parameters of `run`, as its source has them, do not suit the words that they will get. */
export function lintParameters({ Class, words, marks }: CommandNode): string[] {
  const patterns = readablePatterns((Class?.prototype as { run?: CallableFunction } | undefined)?.run).slice(
    0,
    words.length,
  );
  const unmarked = marks ? [] : words.flatMap((word, index) => unconverted(patterns[index], word));
  return [...unmarked, ...misordered(patterns.map(nameOf), words)];
}

function readablePatterns(run: CallableFunction | undefined): Pattern[] {
  try {
    return run ? patternsOf(run) : [];
  } catch {
    return [];
  }
}

function nameOf(pattern: Pattern): string {
  const target = pattern.type === "AssignmentPattern" ? pattern.left : pattern;
  return target.type === "Identifier" ? target.name : "";
}

function unconverted(pattern: Pattern | undefined, word: UsageWord): string[] {
  const kind = pattern?.type === "AssignmentPattern" ? typeof constantOf(pattern.right) : "";
  const type = MARKS[kind];
  return type
    ? [`<${word.name}> has a ${kind} default but no decorator, so it arrives as a string; write @Arg(${type})`]
    : [];
}

function misordered(names: string[], words: readonly UsageWord[]): string[] {
  const placeOf = (name: string): number =>
    words.findIndex((word) => kebabCase(word.name) === kebabCase(name.replace(/^_+/, "")));
  const places = names.map(placeOf).filter((place) => place >= 0);
  if (places.every((place, index) => place >= (places[index - 1] ?? 0))) return [];
  const usage = words.map(({ name }) => `<${name}>`).join(" ");
  return [`the usage string has ${usage}, but run takes (${names.join(", ")}); put them in the same order`];
}
