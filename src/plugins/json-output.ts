import { messageOf } from "../errors.js";
import { CommandError, DefinitionError, type Plugin } from "../index.js";
import { escapeControls } from "../text/escape.js";
import { toJson } from "../text/json.js";

/** Adds `-json`, which prints a command's result, or its failure, as one JSON document. */
export function jsonOutput(): Plugin {
  return {
    name: "jsonOutput",
    prepare(fs) {
      const json = fs.bool("json", false, "Print the result, or the error, as JSON.");
      return {
        formatResult: (result) => (json.value ? toJson(result) : undefined),
        formatError(error) {
          if (!json.value) return undefined;
          return toJson({
            error: { code: codeOf(error), message: escapeControls(messageOf(error) || "the command failed") },
          });
        },
      };
    },
  };
}

function codeOf(error: unknown): string {
  const { code } = Object(error) as { code?: unknown };
  if (typeof code === "string") return code;
  if (error instanceof CommandError) return "command-error";
  return error instanceof DefinitionError ? "definition-error" : "error";
}
