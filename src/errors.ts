/** Why a command line was refused. `help` is not a failure: its message is the help that was asked for. */
export type UsageErrorCode =
  | "unknown-command"
  | "unknown-flag"
  | "missing-value"
  | "invalid-value"
  | "missing-flag"
  | "missing-argument"
  | "extra-argument"
  | "conflict"
  | "limit"
  | "help";

/** The command line is wrong: the program prints the cause and its usage line, and exits 2. */
export class UsageError extends Error {
  /** The kind of mistake; `invalid-value` unless another was given. */
  declare readonly code: UsageErrorCode;

  constructor(message: string, options?: { code?: UsageErrorCode; cause?: unknown }) {
    super(message, options);
    this.code = options?.code ?? "invalid-value";
  }
}

/** The options of a `CommandError`. */
export interface CommandErrorOptions {
  /** The program's exit code. Default: 1. */
  exitCode?: number;
  /** The error behind this one. */
  cause?: unknown;
  /** A word by which a script or an agent can tell this failure, such as `not-found`. */
  code?: string;
  /** What to do about it. A person sees it on a line of its own. */
  hint?: string;
  /** More data, which only JSON and an MCP reply carry. */
  details?: unknown;
}

/**
 * A command failed in a way it foresaw: the program prints only the message, and the hint if it has one.
 *
 * @example
 * class Open {
 *   run() {
 *     throw new CommandError("the vault is locked", { exitCode: 3 });
 *   }
 * }
 */
export class CommandError extends Error {
  /** The program's exit code; 1 unless another was given. */
  declare readonly exitCode: number;

  constructor(message: string, options?: CommandErrorOptions) {
    super(message, options);
    const { exitCode, code, hint, details } = options ?? {};
    this.exitCode = exitCode ?? 1;
    const textIn = (value: unknown): string | undefined => (typeof value === "string" ? value : undefined);
    withFacts(this, { code: textIn(code), hint: textIn(hint), details });
  }
}

/** The program's own declarations are wrong; the message names the fault and the fix. */
export class DefinitionError extends Error {}

brand(UsageError, "UsageError");
brand(CommandError, "CommandError");
brand(DefinitionError, "DefinitionError");

/** Makes `instanceof` hold across copies of this module, such as the ESM and CommonJS builds. */
function brand(Class: { prototype: Error }, name: string): void {
  const mark = Symbol.for(`cmdrule.${name}`);
  Object.defineProperties(Class.prototype, Object.getOwnPropertyDescriptors({ name, [mark]: true }));
  Object.defineProperty(Class, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A user's subclass inherits this method, and must match only its own instances.
      return this === Class ? mark in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** What is known of an error beside its message. None of it is a member, since a user's subclass may have its own. */
export interface Facts {
  /** What the constructor of a `CommandError` was given. */
  readonly code?: string | undefined;
  readonly hint?: string | undefined;
  readonly details?: unknown;
  /** The words of the line that it is about. */
  readonly words?: readonly string[];
  /** What the user may have meant, as they would type it. */
  readonly suggestions?: readonly string[];
  /** The file that it is about, and the line in that file. */
  readonly file?: string;
  readonly line?: number | undefined;
  readonly refusal?: Refusal | undefined;
  /** The inner dispatch that it is about, if it came out of `runCommand`. */
  readonly invocation?: object;
}

/** A text that a type refused. */
export interface Refusal {
  /** The flag or the argument, as the user knows it. */
  readonly label: string;
  /** The variable or the file that the text came from. */
  readonly place: string | undefined;
  readonly typeName: string;
  /** The text, unless it may hold a secret. */
  readonly text: string | undefined;
  readonly isSecret: boolean;
  readonly reason: string;
  /** Whether the reason is sure to repeat nothing of the text. */
  readonly isReasonFixed: boolean;
}

const FACTS = Symbol.for("cmdrule.facts");

/** Has an error remember its facts. */
export function withFacts<E extends Error>(error: E, facts: Facts): E {
  return Object.defineProperty(error, FACTS, { value: facts });
}

/** The facts of something that was thrown; none if the program made it. */
export function factsOfError(thrown: unknown): Facts {
  return (Object(thrown) as { [FACTS]?: Facts })[FACTS] ?? {};
}

/** A usage error that remembers its facts. */
export function usageError(code: UsageErrorCode, message: string, facts: Facts, cause?: unknown): UsageError {
  return withFacts(new UsageError(message, cause === undefined ? { code } : { code, cause }), facts);
}

/** A usage error in other words, with the same code, cause and facts. */
export function reworded(error: UsageError, message: string, moreFacts?: Facts): UsageError {
  return usageError(error.code, message, { ...factsOfError(error), ...moreFacts }, error.cause);
}

/** The text of anything that can be thrown. */
export function messageOf(thrown: unknown): string {
  const message = (thrown as Partial<Error> | null | undefined)?.message;
  if (typeof message === "string") return message;
  return typeof thrown === "string" ? thrown : "";
}

/** Whether a value is an Error, from this realm or from another, such as a test runner's. */
export function isError(value: unknown): value is Error {
  return (
    value instanceof Error || (typeof value === "object" && Object.prototype.toString.call(value) === "[object Error]")
  );
}

/** Code in the manner of Go fails by returning its error. This throws such an error, and passes any other value on. */
export function unlessError<T>(returned: T): T {
  if (isError(returned)) throw returned;
  return returned;
}

/** The exit code of a usage error. One that a process cannot exit with, or that means success, becomes 1. */
export function usageExitCodeOf({ usageExitCode = 2 }: { usageExitCode?: number }): number {
  return toExitCode(usageExitCode) || 1;
}

/** The number itself if a process can exit with it, and otherwise 1: the system would read 256 as success. */
export function toExitCode(code: number): number {
  return Number.isInteger(code) && code >= 0 && code <= 255 ? code + 0 : 1;
}

/** The exit code that a result stands for, if it is a boolean or a number. */
export function verdictOf(result: unknown): number | undefined {
  if (typeof result === "boolean") return Number(!result);
  return typeof result === "number" ? toExitCode(result) : undefined;
}
