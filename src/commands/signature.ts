import { DefinitionError } from "../errors.js";
import type { TypeKind } from "../flags/description.js";
import { string } from "../flags/types/scalars.js";
import { hasMethod, type CommandClass } from "./command.js";
import { readMark, recordedMarks, type MarkData } from "./marks.js";
import type { UsageWord } from "./usage.js";

/** A parameter of `run`: its word of the usage string, and its mark. */
export interface Parameter extends MarkData {
  readonly name: string;
  readonly required: boolean;
}

// Compilers agree on these; any other recorded type may be an alias, an enum or a guess.
const CERTAIN: unknown[] = [String, Number, Boolean, BigInt, Array];
const GIVES: Partial<Record<TypeKind, unknown>> = {
  string: String,
  path: String,
  choice: String,
  bool: Boolean,
  int: Number,
  number: Number,
  duration: Number,
  bigint: BigInt,
};

/** The parameters that a usage string gives with no marks: strings, and an array for dots. */
export function plainParameters(words: readonly UsageWord[]): Parameter[] {
  return words.map(({ name, required, dots }) => ({ name, required, rest: dots, type: string, description: "" }));
}

/** Joins a usage string to the marks of a class, or to the rule's own `params`, and checks that they agree. */
export function parametersOf(
  Class: CommandClass,
  words: readonly UsageWord[],
  params: readonly unknown[] | undefined,
): Parameter[] {
  if (!hasMethod(Class, "run")) {
    if (words.length)
      throw new DefinitionError("it has arguments but no run method; add one, or drop the usage string");
    return [];
  }
  const prototype = Class.prototype as { run: () => unknown };
  const { marks, designTypes } = (params ? { marks: params } : recordedMarks(prototype)) ?? {};
  if (!marks) return plainParameters(words);

  const data: MarkData[] = [];
  for (let index = 0; index < Math.max(marks.length, prototype.run.length); index++) {
    const mark = readMark(marks[index]);
    if (!mark) throw fault(index, "has no mark; mark every parameter with Arg() or Rest(), or none");
    if (mark.rest && index < marks.length - 1)
      throw fault(index, "is a rest parameter but not last; move it to the end");
    checkDesignType(mark, designTypes?.[index], index);
    data.push(mark);
  }
  if (data.length !== words.length) {
    throw new DefinitionError(
      `run has ${data.length} marked parameters but the usage string names ${words.length}; give it one word for each`,
    );
  }
  return words.map(({ name, required, dots }, index) => {
    const { type, description, rest } = data[index]!;
    if (dots && !rest) throw fault(index, `is marked Arg(), but <${name}> repeats; use Rest(), or drop the dots`);
    return { name, required, type, description, rest };
  });
}

function checkDesignType({ type: { traits }, rest }: MarkData, declared: unknown, index: number): void {
  const given = rest || traits?.item ? Array : traits && GIVES[traits.kind];
  if (given && declared !== given && CERTAIN.includes(declared)) {
    const [has, gives] = [declared, given].map((type) => (type as () => unknown).name.toLowerCase());
    throw fault(index, `is declared as ${has}, but its mark gives ${gives}; change one of them`);
  }
}

function fault(index: number, text: string): DefinitionError {
  return new DefinitionError(`parameter ${index + 1} of run ${text}`);
}
