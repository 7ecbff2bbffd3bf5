import { describeFailure, type Context } from "../../index.js";
import { toJson } from "../../text/json.js";

/** A failure as one line of JSON. */
export function jsonFailure(thrown: unknown, context: Context | undefined): string {
  const { code, message, hint, details, causes, at, cleanUp, stack } = describeFailure(thrown, context);
  const error = {
    code,
    message: message || "the command failed",
    hint,
    details,
    causes: causes.length ? causes : undefined,
    at,
    cleanUp: cleanUp.length ? cleanUp : undefined,
    stack,
  };
  return toJson({ error });
}
