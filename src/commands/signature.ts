import { DefinitionError } from "../errors.js";
import type { TypeKind } from "../flags/description.js";
import type { TokenizedLine } from "../flags/grammar/line.js";
import { string } from "../flags/types/scalars.js";
import type { CommandClass } from "./command.js";
import { readMark, recordedMarks, type MarkData } from "./marks.js";
import type { UsageWord } from "./usage.js";

/** A parameter of `run`: its word of the usage string, and its mark. */
export interface Parameter extends MarkData {
  readonly name: string;
  readonly required: boolean;
  readonly afterDashes: boolean;
}

// Compilers agree on these; any other recorded type may be an alias, an enum or a guess.
const CERTAIN: unknown[] = [String, Number, Boolean, BigInt, Array];
/** The primitive that each kind of type gives. */
export const GIVES: Partial<Record<TypeKind, { readonly name: string }>> = {
  string: String,
  path: String,
  choice: String,
  bool: Boolean,
  int: Number,
  count: Number,
  number: Number,
  duration: Number,
  bigint: BigInt,
};

/** Joins each word of a usage string to its mark. With no marks they are strings, and an array for dots. */
export function joinParameters(words: readonly UsageWord[], marks?: readonly unknown[]): Parameter[] {
  return words.map(({ name, required, dots, afterDashes = false }, index) => {
    const { type = string, description = "", rest = dots, variable } = readMark(marks?.[index]) ?? {};
    return { name, required, afterDashes, type, description, rest, variable };
  });
}

/** The marks of a class, or the rule's own `params`, once they are seen to agree with the usage string. */
export function checkedMarks(
  Class: CommandClass,
  words: readonly UsageWord[],
  params: readonly unknown[] | undefined,
): readonly unknown[] | undefined {
  const prototype = Class.prototype as { run?: unknown };
  const run = prototype?.run;
  if (typeof run !== "function") {
    if (!words.length) return undefined;
    throw new DefinitionError("it has arguments but no run method; add one, or drop the usage string");
  }
  const recorded = params ? undefined : recordedMarks(prototype);
  const marks = params ?? recorded?.marks;
  if (!marks) return undefined;

  const count = Math.max(marks.length, run.length);
  for (let index = 0; index < count; index++) {
    const mark = readMark(marks[index]);
    if (!mark) throw fault(index, "has no decorator; give every parameter Arg() or Rest(), or none");
    const isSingle = (word: UsageWord, at: number): boolean => word.required && !readMark(marks[at])?.rest;
    if (mark.rest && !words.every((word, at) => at <= index || word.afterDashes || isSingle(word, at)))
      throw fault(index, "is a rest parameter, so only required single ones may follow it; move it to the end");
    if (!mark.rest && words[index]?.dots)
      throw fault(index, "has Arg(), but its word repeats; use Rest(), or drop the dots");
    checkDesignType(mark, recorded?.designTypes?.[index], index);
  }
  if (count === words.length) return marks;
  throw new DefinitionError(
    `run has ${count} decorated parameters but the usage string names ${words.length}; give it one word for each`,
  );
}

function checkDesignType({ type: { traits }, rest }: MarkData, declared: unknown, index: number): void {
  const given = rest || traits?.item ? Array : traits && GIVES[traits.kind];
  if (given && declared !== given && CERTAIN.includes(declared)) {
    const [has, gives] = [declared, given].map((type) => (type as () => unknown).name.toLowerCase());
    throw fault(index, `is declared as ${has}, but its decorator gives ${gives}; change one of them`);
  }
}

function fault(index: number, text: string): DefinitionError {
  return new DefinitionError(`parameter ${index + 1} of run ${text}`);
}

/** Whether a required word follows an optional or a repeated one, so that a word's place does not tell its parameter. */
export function fillsFromBothEnds(parameters: readonly Parameter[]): boolean {
  const leading = parameters.filter(({ afterDashes }) => !afterDashes);
  return leading.some(({ required, rest }, index) => (rest || !required) && leading[index + 1]?.required);
}

/** The arguments that each parameter gets. The required ones are filled first, and then the others from the left. */
export function shareOut(
  parameters: readonly Parameter[],
  { args, dashAt }: Pick<TokenizedLine, "args" | "dashAt">,
): string[][] {
  const end = parameters.at(-1)?.afterDashes ? (dashAt ?? args.length) : args.length;
  let spare = Math.max(end - parameters.filter(({ required, afterDashes }) => required && !afterDashes).length, 0);
  let next = 0;
  return parameters.map(({ required, rest, afterDashes }) => {
    if (afterDashes) return args.slice(end);
    const extra = rest ? spare : Math.min(spare, Number(!required));
    const start = next;
    spare -= extra;
    next = Math.min(next + Number(required) + extra, end);
    return args.slice(start, next);
  });
}
