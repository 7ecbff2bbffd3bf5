import { describeFailure, type Context, type Plugin } from "../index.js";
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
        formatError: (error, context) => (json.value ? toJson({ error: jsonFailure(error, context) }) : undefined),
      };
    },
  };
}

function jsonFailure(thrown: unknown, context: Context | undefined): object {
  const { code, message, causes, at, cleanUp, stack } = describeFailure(thrown, context);
  return {
    code,
    message: message || "the command failed",
    causes: causes.length ? causes : undefined,
    at,
    cleanUp: cleanUp.length ? cleanUp : undefined,
    stack,
  };
}
