import { debugTextOf, failureOf } from "../dispatch/failure.js";
import { CommandError, DefinitionError, type Context, type Plugin } from "../index.js";
import { toJson } from "../text/json.js";

/** The options of `jsonOutput`. */
export interface JsonOutputOptions {
  /** With `stderr`, `context.log` prints there under `-json`, so that stdout holds JSON alone. Default: `stdout`. */
  log?: "stdout" | "stderr";
}

/** Adds `-json`, which prints a command's result, or its failure, as one JSON document. */
export function jsonOutput({ log }: JsonOutputOptions = {}): Plugin {
  return {
    name: "jsonOutput",
    prepare(fs) {
      const json = fs.bool("json", false, "Print the result, or the error, as JSON.");
      return {
        logsToStderr: () => json.value && log === "stderr",
        formatResult: (result) => (json.value ? toJson(result) : undefined),
        formatError: (error, context) => (json.value ? toJson({ error: describeFailure(error, context) }) : undefined),
      };
    },
  };
}

function describeFailure(thrown: unknown, context: Context | undefined): object {
  const { error, message, causes, at, cleanUp } = failureOf(thrown);
  return {
    code: codeOf(error),
    message: message || "the command failed",
    causes: causes.length ? causes : undefined,
    at,
    cleanUp: cleanUp.length ? cleanUp : undefined,
    stack: context && debugTextOf(thrown, context.env),
  };
}

function codeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  if (typeof code === "string") return code;
  if (error instanceof CommandError) return "command-error";
  return error instanceof DefinitionError ? "definition-error" : "error";
}
