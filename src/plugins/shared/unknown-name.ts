import { usageError, type UsageError } from "../../errors.js";
import { nearestTo, suggesting } from "../../text/suggest.js";

/** The usage error for a name that is none of the known ones. It suggests one that is near. */
export function unknownName(message: string, name: string, known: Iterable<string>): UsageError {
  const suggestions = nearestTo(name, known);
  return usageError("invalid-value", message + suggesting(suggestions), { suggestions });
}
