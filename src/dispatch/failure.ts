// What can be told of something that was thrown.
import type { Context } from "../commands/context.js";
import { CommandError, DefinitionError, factsOfError, isError, messageOf, UsageError } from "../errors.js";
import { builtin } from "../host/builtin.js";
import { optionalVariable } from "../host/environment.js";
import type { Environment } from "../host/host.js";
import { escapeControls } from "../text/escape.js";
import { toJson } from "../text/json.js";
import { placeOfBug, withSourcePlaces } from "./places.js";

const MOST_CAUSES = 16;

/** A failure as plain data. Its messages are safe to print on a terminal. */
export interface FailureDescription {
  /** The `code` that the error has or was made with, if that is a string, or else `command-error`, `definition-error` or `error`. */
  readonly code: string;
  /** The error's message, which may be empty. */
  readonly message: string;
  /** What the constructor of a `CommandError` was given, or cmdrule's own advice. The details are plain JSON data, or left out. */
  readonly hint: string | undefined;
  readonly details: unknown;
  /** The messages of the errors inside it. */
  readonly causes: readonly string[];
  /** The file and line of a bug in the program. */
  readonly at: string | undefined;
  /** The messages of the disposals that failed afterwards. */
  readonly cleanUp: readonly string[];
  /** The stack, if `CMDRULE_DEBUG` asks for it. */
  readonly stack: string | undefined;
  /** What the user may have meant, as they would type it. */
  readonly suggestions: readonly string[];
  /** The config file that is at fault, and the line in it. */
  readonly file: string | undefined;
  readonly line: number | undefined;
}

/**
 * Gives the facts of anything that was thrown, so that a plugin can print a failure in a form of its own.
 *
 * @example
 * const terse: Plugin = {
 *   name: "terse",
 *   prepare: () => ({ formatError: (error) => describeFailure(error).code }),
 * };
 */
export function describeFailure(thrown: unknown, context?: Context): FailureDescription {
  const { error, message, hint, causes, at, cleanUp } = failureOf(thrown);
  const { details, suggestions = [], file, line } = factsOfError(error);
  const stack = context && debugTextOf(thrown, context.env);
  return {
    code: codeOf(error),
    message,
    hint,
    details: asJson(details),
    causes,
    at,
    cleanUp,
    stack,
    suggestions,
    file,
    line,
  };
}

/** Details that JSON cannot hold, such as a response that refers to itself, must not cost the failure its other facts. */
function asJson(details: unknown): unknown {
  try {
    return details === undefined ? undefined : JSON.parse(toJson(details));
  } catch {
    return undefined;
  }
}

function codeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  if (typeof code === "string") return code;
  if (error instanceof CommandError) return factsOfError(error).code ?? "command-error";
  return error instanceof DefinitionError ? "definition-error" : "error";
}

/** @internal What a message says of a failure. */
export interface Failure {
  /** What the command's own work threw. */
  readonly error: unknown;
  readonly message: string;
  readonly hint?: string | undefined;
  /** The messages of the errors inside it. */
  readonly causes: string[];
  /** The file and line of a bug. */
  readonly at: string | undefined;
  /** The messages of the disposals that failed afterwards, as under `await using`. */
  readonly cleanUp: string[];
}

/** @internal The facts of what was thrown. An error that the program foresaw shows only its own message. */
export function failureOf(thrown: unknown): Failure {
  const [error, ...disposals] = unsuppressed(thrown);
  const cleanUp = disposals.flatMap(causesOf).map(describeThrown);
  if (error instanceof UsageError || error instanceof CommandError) {
    const { hint } = factsOfError(error);
    return {
      error,
      message: asMessage(error.message),
      hint: hint && asMessage(hint),
      causes: [],
      at: undefined,
      cleanUp,
    };
  }
  const [message = "", ...causes] = new Set(causesOf(error).map(describeThrown));
  return {
    error,
    message,
    hint: causesOf(error).some(isLostChunk)
      ? "The program was probably upgraded while it ran; run it again."
      : undefined,
    causes: causes.filter((cause) => !message.endsWith(`: ${cause}`)),
    at: placeOfBug(error),
    cleanUp,
  };
}

/** Whether one file of a bundle could not import another. Each build gives them new names. */
function isLostChunk(thrown: unknown): boolean {
  const { code, message } = Object(thrown) as NodeJS.ErrnoException;
  const names = /'(.+[\\/])[^\\/]+-[\w-]{8}\.mjs' imported from \1[^\\/]+(\.bundle|-[\w-]{8})\.mjs/;
  return code === "ERR_MODULE_NOT_FOUND" && names.test(message);
}

/** What was thrown with its stack, if `CMDRULE_DEBUG` asks for that. */
export function debugTextOf(thrown: unknown, env: Environment): string | undefined {
  const isAsked =
    isError(thrown) &&
    !(thrown instanceof UsageError) &&
    /^(1|true)$/i.test(optionalVariable(env, "CMDRULE_DEBUG") ?? "");
  return isAsked ? asMessage(withSourcePlaces(builtin("node:util").inspect(thrown))) : undefined;
}

/** A SuppressedError holds the first failure as `suppressed`, and the one that hid it as `error`. */
function unsuppressed(thrown: unknown, depth = 0): unknown[] {
  const { name, suppressed, error } = Object(thrown) as { name?: unknown; suppressed?: unknown; error?: unknown };
  return name === "SuppressedError" && depth < MOST_CAUSES ? [...unsuppressed(suppressed, depth + 1), error] : [thrown];
}

function asMessage(text: string): string {
  return escapeControls(text.replaceAll("\r\n", "\n"));
}

/** What was thrown, and the errors inside it. */
export function causesOf(thrown: unknown): unknown[] {
  const causes = [thrown];
  for (const one of causes) {
    const { cause, errors } = Object(one) as { cause?: unknown; errors?: unknown };
    const inner = [...(Array.isArray(errors) ? (errors as unknown[]) : []), ...(cause === undefined ? [] : [cause])];
    causes.push(...inner.flatMap((each) => unsuppressed(each)).slice(0, MOST_CAUSES - causes.length));
  }
  return causes;
}

/** Its message, or failing that what it is. */
function describeThrown(thrown: unknown): string {
  const message = messageOf(thrown);
  if (message || isError(thrown)) return asMessage(message || (thrown as Error).name);
  return asMessage(`the command failed with ${builtin("node:util").inspect(thrown, { breakLength: Infinity })}`);
}
