import type { Plugin } from "../index.js";
import { toJson } from "../text/json.js";
import { jsonFailure } from "./shared/json-failure.js";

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
        formatError: (error, context) => (json.value ? jsonFailure(error, context) : undefined),
      };
    },
  };
}
