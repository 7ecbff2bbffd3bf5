import { DefinitionError, messageOf, unlessError } from "../../errors.js";
import type { Environment } from "../../host/host.js";
import { isPromise, type Awaitable } from "../../promises.js";
import type { TypeKind, VariantDescription } from "../description.js";

/** Where a text was written, for types whose meaning depends on it. */
export interface ParseContext {
  /** The folder that a relative path starts from. */
  readonly cwd: string;
  /** The environment variables. */
  readonly env: Environment;
}

/** The unfinished command line that a word is being completed in. */
export interface CompletionContext extends ParseContext {
  /** Finds a flag, with its value so far from the line or the environment. For an invalid value, it has its default. */
  readonly lookup: (name: string) => { readonly value: unknown; readonly source: string } | undefined;
  /** The command's words. cmdrule always passes them. */
  readonly path?: readonly string[];
  /** The command's arguments before this word, as typed. */
  readonly args: readonly string[];
  /** Gives a flag's value as `run` would get it, also from a config file or a plugin. It never prompts or reads stdin. */
  readonly resolve: (name: string) => Promise<unknown>;
}

/** A `CompletionContext` as your own code may pass it to a type. */
export type PartialCompletionContext = Omit<CompletionContext, "args" | "resolve"> & Partial<CompletionContext>;

/** A word that shell completion offers. With `unfinished`, as for `pods/`, no space follows it. */
export type Candidate =
  string | { readonly value: string; readonly description?: string; readonly unfinished?: boolean };

/** Turns the text of a flag or argument into a value. */
export interface ValueType<T> {
  /** What help calls a value of this type, as in `-when=<date>`. */
  readonly name: string;
  /** Converts the text, or throws an error that says what was expected. */
  parse(text: string, context: ParseContext): T;
  /** Lists words for shell completion; those that do not start with `prefix` are dropped. cmdrule always passes `context`. */
  complete?(prefix: string, context?: PartialCompletionContext): Awaitable<readonly Candidate[]>;
  /** Has the shell show the candidates in the order that `complete` gives them. */
  readonly ordered?: boolean | undefined;
  /** @internal */
  readonly traits?: Traits;
}

/** @internal What cmdrule knows of its own types beyond how they parse. */
export interface Traits {
  readonly kind: TypeKind;
  readonly choices?: readonly string[];
  /** Whether it keeps any text as it is, and does nothing else. */
  readonly isVerbatim?: boolean;
  /** Whether parsing hands the value to the program, as a `func` does. */
  readonly hasEffects?: boolean;
  /** The function or the `var` object that gets it. */
  readonly receiver?: object;
  /** Whether that function is async, and so is not waited for before `run`. */
  readonly isAsync?: boolean;
  /** The Standard Schema behind it. */
  readonly schema?: object;
  /** Whether `parse` gives a promise, or a list or a map of them, which a dispatch awaits before `run`. */
  readonly waits?: boolean | undefined;
  readonly contents?: boolean;
  readonly line?: boolean;
  readonly minimum?: number | undefined;
  readonly maximum?: number | undefined;
  readonly trim?: boolean | undefined;
  readonly octal?: boolean;
  readonly pattern?: RegExp;
  /** Whether its items have keys, which makes it a map. */
  readonly isKeyed?: boolean;
  /** The type of one item, if this is a list or a map. */
  readonly item?: ValueType<unknown>;
  readonly separator?: string;
  variants?(): VariantDescription[];
  /** A value as the user would type it. */
  format?(value: never): string;
  /** A value without the parts that are secret. */
  redact?(value: never): unknown;
}

/** The part of the Standard Schema interface that cmdrule uses. */
export interface StandardSchema<T> {
  readonly "~standard": {
    readonly validate: (value: unknown) => SchemaResult<T> | Promise<SchemaResult<T>>;
  };
}

type SchemaResult<T> =
  { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly { readonly message: string }[] };

/** Anything that can stand for a type: a `ValueType`, a function from text to value, or a Standard Schema. */
export type TypeLike<T> = StandardSchema<T> | ValueType<T> | ((text: string) => T);

/** Brings the three ways to write a type to one. */
export function toValueType<T>(type: TypeLike<T>): ValueType<T> {
  // Schemas come first: zod's also have `parse`, and arktype's are functions.
  if ((type as Partial<StandardSchema<T>> | undefined)?.["~standard"]) {
    return {
      name: "value",
      parse: (text) => validate(type as StandardSchema<T>, text),
      traits: { kind: "custom", schema: type },
    };
  }
  if (typeof type === "function") return { name: "value", parse: (text) => type(text) };
  if (typeof (type as Partial<ValueType<T>> | undefined)?.parse === "function") return type as ValueType<T>;
  throw new DefinitionError("this is not a type; use a member of `types`, a function, { name, parse } or a schema");
}

function validate<T>(schema: StandardSchema<T>, text: string): T {
  const outcome = schema["~standard"].validate(text);
  if (isPromise(outcome)) rethrowSynchronousFailure(schema, outcome, text);
  return valueIn(refuseAsync(outcome));
}

/** @internal The value that a schema gave, or its issues as an error. */
export function valueIn<T>(result: SchemaResult<T>): T {
  if (result.issues) throw new Error(result.issues.map(textOfIssue).join("; "));
  return result.value;
}

/** zod also answers with a promise when a synchronous transform throws; only its own `safeParse` tells which it was. */
function rethrowSynchronousFailure(schema: object, outcome: PromiseLike<unknown>, text: string): void {
  outcome.then(undefined, () => {});
  try {
    (schema as { safeParse?(text: string): unknown }).safeParse?.(text);
  } catch (error) {
    if (!/during (a )?synchronous parse/.test(messageOf(error))) throw error;
  }
}

function textOfIssue(issue: { readonly message: string }): string {
  const { path = [] } = issue as { path?: readonly (PropertyKey | { key: PropertyKey })[] };
  const keys = path.map((step) => String(typeof step === "object" ? step.key : step));
  return keys.length ? `${keys.join(".")}: ${issue.message}` : issue.message;
}

function refuseAsync<T>(value: Awaitable<T>): T {
  if (!isPromise(value)) return value;
  value.then(undefined, () => {});
  throw new DefinitionError("its type is async; wrap the parser or the schema in types.async");
}

/** Parses a text, and refuses the `NaN` and the promise that a parser written for other uses may give. */
export function parseWith<T>(type: ValueType<T>, text: string, context: ParseContext): T {
  const value = unlessError(type.parse(text, context));
  if (Number.isNaN(value)) throw new Error("expected a number");
  return type.traits ? value : refuseAsync(value);
}
