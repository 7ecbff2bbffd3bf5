// The decorators. They only record; signature.ts checks what they recorded against the usage string.
import { DefinitionError } from "../errors.js";
import { string } from "../flags/types/scalars.js";
import { toValueType, type TypeLike, type ValueType } from "../flags/types/value-type.js";
import { keepMarks, marksOn } from "./reflection/mark-store.js";
import { designTypesOf } from "./reflection/metadata.js";

/** What `Arg` and `Rest` return, seen as the value it gives its parameter. */
export interface Mark<T = unknown> {
  /** Only carries the type; it does not exist when the program runs. */
  readonly "~value": T;
}

/** A decorator of a parameter of `run`, which compiles only if the parameter can hold a `T`. */
export interface ParameterMark<T> extends Mark<T> {
  <Target extends { run(...values: never[]): unknown }, Index extends number>(
    target: Target,
    key: "run",
    index: Index & Holds<Parameters<Target["run"]>, Index, T>,
  ): void;
}

type Holds<Values extends readonly unknown[], Index extends number, T> = `${Index}` extends keyof Values
  ? [T] extends [Values[Index]]
    ? unknown
    : { "the parameter cannot hold what its decorator gives; pass a type that suits it, as in @Arg(types.int)": T }
  : { "write the parameter without dots, as one array": T };

/** A decorator of `run`, under either convention, that compiles only if `run` can take the `Values`. */
export interface MethodMark<Values extends readonly unknown[]> {
  (method: (...values: Values) => unknown, context: ClassMethodDecoratorContext): void;
  <Method extends (...values: Values) => unknown>(
    target: object,
    key: "run",
    descriptor: TypedPropertyDescriptor<Method>,
  ): void;
}

/** @internal What a mark says of its parameter. */
export interface MarkData {
  readonly type: ValueType<unknown>;
  readonly description: string;
  readonly rest: boolean;
  /** The environment variable that fills it when the line does not. */
  readonly variable?: string | undefined;
}

const MARK = Symbol.for("cmdrule.mark");

/**
 * Makes a parameter of `run` take one argument: a string, or what `type` makes of it.
 *
 * @example
 * class Repeat {
 *   run(@Arg("What to say.") text: string, @Arg(types.int) times = 2) {
 *     return text.repeat(times);
 *   }
 * }
 */
export function Arg(description?: string): ParameterMark<string>;
export function Arg<T>(type: TypeLike<T>, description?: string): ParameterMark<T>;
export function Arg(type?: TypeLike<unknown> | string, description?: string): unknown {
  return mark(false, type, description);
}

/**
 * Makes a parameter of `run` take all the arguments that the others leave, as one array.
 *
 * @example
 * class Sum {
 *   run(@Rest(types.number) numbers: number[]) {
 *     return `${numbers.reduce((a, b) => a + b)}`;
 *   }
 * }
 */
export function Rest(description?: string): ParameterMark<string[]>;
export function Rest<T>(type: TypeLike<T>, description?: string): ParameterMark<T[]>;
export function Rest(type?: TypeLike<unknown> | string, description?: string): unknown {
  return mark(true, type, description);
}

/** Describes all the parameters of `run` at once, for standard decorators, which cannot stand on a parameter: `@Params(Arg(), Rest())`. */
export function Params<Marks extends readonly Mark[]>(
  ...marks: Marks
): MethodMark<{ [Index in keyof Marks]: Marks[Index]["~value"] }>;
export function Params(...marks: Mark[]): unknown {
  return (target: object, key: string | ClassMethodDecoratorContext): void => {
    if (key === "run" || typeof key === "object") keepMarks(target, marks);
    if (typeof key !== "object") return;
    // A standard decorator never sees the class, so the marks are on the method, which must stay in place.
    key.addInitializer(function () {
      if (hasAsRun(this, target)) return;
      throw new DefinitionError(`${(this as object).constructor.name}: put @Params on run, above its other decorators`);
    });
  };
}

/** Whether a method is the `run` of an object or of one that it inherits from. */
function hasAsRun(owner: unknown, method: object): boolean {
  return !!owner && ((owner as { run?: unknown }).run === method || hasAsRun(Object.getPrototypeOf(owner), method));
}

function mark(rest: boolean, first: TypeLike<unknown> | string = "", description = ""): unknown {
  const decorator = (target: object, key: string, index: number): void => {
    if (key !== "run") return;
    // Parameters are decorated from the last, so the first call knows how many there are.
    const marks = marksOn(target) ?? keepMarks(target, Array<unknown>(index + 1));
    if (marks[index]) throw new DefinitionError(`${target.constructor.name}: a parameter has two decorators; keep one`);
    marks[index] = decorator;
  };
  decorator[MARK] =
    typeof first === "string"
      ? { type: string, description: first || description, rest }
      : { type: toValueType(first), description, rest };
  return decorator;
}

/** @internal A mark for a rule's `params`: a string that a variable gives when the line does not. */
export function argumentOrVariable(variable: string): Mark {
  return { [MARK]: { type: string, description: "", rest: false, variable } } as unknown as Mark;
}

/** @internal What a mark says, or `undefined` for anything else. */
export function readMark(value: unknown): MarkData | undefined {
  return (value as { [MARK]?: MarkData } | undefined)?.[MARK];
}

/** @internal The marks on the nearest `run` that has any, and the types that the compiler recorded beside them. */
export function recordedMarks(prototype: object): { marks: unknown[]; designTypes?: unknown[] } | undefined {
  for (let owner: { run?: object } = prototype; owner.run; owner = Object.getPrototypeOf(owner) as object) {
    const marks = marksOn(owner) ?? (Object.hasOwn(owner, "run") ? marksOn(owner.run) : undefined);
    if (marks) return { marks, designTypes: designTypesOf(owner) };
  }
  return undefined;
}
