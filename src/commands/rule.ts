// `@Rule`, the types of `app.rule`, and the compile-time check of a usage string against `run`.
import { DefinitionError } from "../errors.js";
import type { ReadingOptions } from "../flags/grammar/tokenizer.js";
import type { Awaitable } from "../promises.js";
import type { CommandClass } from "./command.js";
import type { Middleware } from "./context.js";
import type { Lazy } from "./lazy.js";
import type { Mark } from "./marks.js";

/** Builds the instance of a command, as a container for dependency injection does. */
export type Create = (Class: new (...args: unknown[]) => object) => Awaitable<object>;

/** What `rule` and `root` take: a class, or a lazy one. */
export type CommandSource = CommandClass | Lazy;

/** The options of a rule. */
export interface RuleOptions<Source = CommandSource> extends ReadingOptions {
  /** The line in lists of commands; by default the first line of the description. */
  summary?: string;
  /** The heading that help lists it under. */
  group?: string;
  /** Other names for the last word. */
  aliases?: readonly string[];
  /** Runs when none of its siblings is named. */
  default?: boolean;
  /** Runs when a word names none of its siblings, and gets that word as its first argument. */
  fallback?: boolean;
  /** Lets a config file give each argument that the line leaves out, under the argument's name. */
  configArguments?: boolean;
  /** Leaves the command out of help, completion, docs and tools. */
  hidden?: boolean;
  /** Warns when the command runs; a string says what to use instead. */
  deprecated?: boolean | string;
  /** `Arg()` or `Rest()` for each parameter, for code without decorators. */
  params?: CommandSource extends Source ? readonly Mark[] : MarksFor<RunParameters<Source>>;
  /** Middleware for this command and those nested in it. */
  use?: readonly Middleware[];
  /** Builds this command's instance, in place of the application's `create`. */
  create?: (Class: ClassOf<Source>) => Awaitable<object>;
  /** With `false`, a missing required string is `""` and surplus arguments are dropped. */
  strict?: boolean;
  /** Every word after the command's name is an argument, `-h`, `--` and global flags too. */
  raw?: boolean;
  /** Whether the command only reads, writes, or may destroy data. MCP clients and skills show it to agents. */
  effect?: "read" | "write" | "destroy";
  /** The shape of what `run` returns, for MCP clients, the reference docs and `cmdrule diff`. */
  output?: OutputSchema;
  /** Gives the text that a person sees of what `run` returns. With it, a number or a boolean is data, and no exit code. */
  format?: CommandSource extends Source ? AnyFormat : (result: ResultOf<Source>) => string;
  /** Runs as `help` does: with no environment, config, prompts, required flags or middleware. */
  standalone?: boolean;
  /** Prints a number or boolean that `run` returns, and exits 0. */
  printResult?: boolean;
}

/** A Standard Schema that has a JSON Schema, as those of zod 4 and arktype do. */
export interface OutputSchema<Output = unknown> {
  /** What cmdrule uses of the standard. */
  readonly "~standard": {
    readonly types?: { readonly output: Output } | undefined;
    readonly jsonSchema: {
      readonly output: (options: { readonly target: "draft-2020-12" }) => Record<string, unknown>;
    };
  };
}

/** The rule option from which the compiler infers what `run` must return. */
export interface WithOutput<Output> {
  /** The shape of what `run` returns. */
  output?: OutputSchema<Output>;
}

/** Nothing if `run` returns what the schema describes; otherwise a type whose name is the complaint. */
export type OutputCheck<Source, Output> = unknown extends Output
  ? unknown
  : ClassOf<Source> extends new (...args: never[]) => {
        run(...values: never[]): Output | Error | PromiseLike<Output | Error>;
      }
    ? unknown
    : { "run must return what the option output describes": Output };

/** How an alias is shown. */
export interface AliasOptions {
  /** Leaves the alias out of help, completion and docs. */
  hidden?: boolean;
  /** Warns when the alias is used; a string says what to use instead. */
  deprecated?: boolean | string;
}

/** A decorator of a class, under either convention, that compiles only if the usage string suits `run`. */
type RuleDecorator<Usage extends string, Output> = <Class extends CommandClass>(
  Class: Class & NoInfer<UsageCheck<Class, Usage> & OutputCheck<Class, Output> & DotsCheck<RunParameters<Class>>>,
  context?: unknown,
) => Class;

/** Like `RuleDecorator`, but for the one class that the compiler has inferred from where the decorator stands. */
type InferredDecorator<Class, Usage extends string, Output> = (
  Class: Class & NoInfer<UsageCheck<Class, Usage> & OutputCheck<Class, Output> & DotsCheck<RunParameters<Class>>>,
  context?: unknown,
) => NoInfer<Class>;

/** The options of `@Rule` with no format. */
type PlainOptions<Output> = Omit<RuleOptions, "format"> & WithOutput<Output>;

/** The options of `@Rule` with a format, which must accept what `run` returns. */
type FormatOptions<Class, Output> = PlainOptions<Output> & { format: (result: ResultOf<NoInfer<Class>>) => string };

/** The format of a command that is not known. As a method's type, it accepts every format and fits every command. */
type AnyFormat = { format(result: unknown): string }["format"];

/** The data that `run` returns: not its promise, and neither an error nor nothing. */
type ResultOf<Source> =
  ClassOf<Source> extends new (...args: never[]) => { run(...values: never[]): infer Returned }
    ? Data<Awaited<Returned>>
    : never;

type Data<T> = T extends void | null ? never : T extends Error ? ("stack" extends keyof T ? never : T) : T;

type DotsCheck<Values> = Values extends { length: infer Length }
  ? number extends Length
    ? { "run gets repeated arguments as one array, so write its parameter without dots": Values }
    : unknown
  : unknown;

/** @internal What `@Rule` says of a class. */
export interface OwnRule {
  readonly usage: string;
  readonly options: RuleOptions;
}

const RULE = Symbol.for("cmdrule.rule");

/**
 * Puts a command's usage string and options on its class, for `app.add` and `app.folder`. A subclass does not inherit them.
 *
 * @example
 * @Rule("<target> [<steps>]", { aliases: ["m"] })
 * class Migrate {
 *   run(@Arg() target: string, @Arg(types.int) steps = 1) {
 *     return `${steps} steps to ${target}`;
 *   }
 * }
 */
export function Rule<Class extends CommandClass, Usage extends string, Output = unknown>(
  usage: Usage,
  options: FormatOptions<Class, Output>,
): InferredDecorator<Class, Usage, Output>;
/** Puts a format and other options on a class whose `run` takes no arguments. */
export function Rule<Class extends CommandClass, Output = unknown>(
  options: FormatOptions<Class, Output>,
): InferredDecorator<Class, "", Output>;
/** Puts a usage string, and options with no format, on a class. */
export function Rule<Usage extends string = "", Output = unknown>(
  usage?: Usage,
  options?: PlainOptions<Output>,
): RuleDecorator<Usage, Output>;
/** Puts options with no format on a class whose `run` takes no arguments. */
export function Rule<Output = unknown>(options: PlainOptions<Output>): RuleDecorator<"", Output>;
export function Rule(first: string | RuleOptions = "", options: RuleOptions = {}): unknown {
  if (typeof first === "function") throw new DefinitionError("@Rule needs its parentheses, as in @Rule()");
  const value: OwnRule = typeof first === "string" ? { usage: first, options } : { usage: "", options: first };
  return (Class: CommandClass): CommandClass => Object.defineProperty(Class, RULE, { value, configurable: true });
}

/** @internal The rule that a class has of its own. */
export function ownRuleOf(Class: CommandClass): OwnRule | undefined {
  return Object.hasOwn(Class, RULE) ? (Reflect.get(Class, RULE) as OwnRule) : undefined;
}

/** Nothing if the usage string fills the parameters of `run`; otherwise a type whose name is the complaint. */
export type UsageCheck<Source, Usage extends string> = string extends Usage
  ? unknown
  : Fills<Words<Usage>, RunParameters<Source>> extends true
    ? unknown
    : { "the usage string needs a <word> for each required parameter of run, and dots only for an array": Usage };

type ClassOf<Source> = Source extends Lazy<infer Class> ? Class : Source;

type RunParameters<Source> =
  ClassOf<Source> extends new (...args: never[]) => { run(...values: infer Values): unknown } ? Values : [];

type MarksFor<Values> = Values extends [] ? readonly Mark[] : { readonly [Index in keyof Values]: Mark<Values[Index]> };

type Words<Usage extends string> = Usage extends "--" | "[--"
  ? []
  : Usage extends `${infer Head} ${infer Tail}`
    ? [...Words<Head>, ...Words<Tail>]
    : Usage extends ""
      ? []
      : [Usage];

type Fills<Usage, Values> = Values extends [infer Value, ...infer OtherValues]
  ? Usage extends [infer Word, ...infer OtherWords]
    ? FillsOne<Word, Value> extends true
      ? Fills<OtherWords, OtherValues>
      : false
    : undefined extends Value
      ? Fills<[], OtherValues>
      : false
  : true;

// An array is filled even by an optional word: with no arguments left, it is empty.
type FillsOne<Word, Value> = never[] extends Value
  ? true
  : Word extends `${string}...${string}`
    ? false
    : Word extends `[${string}`
      ? undefined extends Value
        ? true
        : false
      : true;
