// What can be told of something that was thrown.
import { messageOf } from "../errors.js";
import { builtin } from "../host/builtin.js";

const MOST_CAUSES = 16;
const FRAME = /^\s+at (?:.* \()?(?:async )?((?:file:|\/|[a-z]:\\|\\\\).*?):(\d+):\d+\)?$/gim;

/** What was thrown, and the errors inside it. */
export function causesOf(thrown: unknown): unknown[] {
  const causes = [thrown];
  for (const one of causes) {
    const { cause, errors } = Object(one) as { cause?: unknown; errors?: unknown };
    const inner = [...(Array.isArray(errors) ? (errors as unknown[]) : []), ...(cause === undefined ? [] : [cause])];
    causes.push(...inner.slice(0, MOST_CAUSES - causes.length));
  }
  return causes;
}

/** Its message, or failing that what it is. */
export function describeThrown(thrown: unknown): string {
  const message = messageOf(thrown);
  if (message) return message;
  if (thrown instanceof Error) return thrown.name;
  return `the command failed with ${builtin("node:util").inspect(thrown, { breakLength: Infinity })}`;
}

/** The file and line of a slip in the code: the nearest that is the program's own, or else one outside cmdrule. */
export function placeOfSlip(thrown: unknown): string | undefined {
  const { name, message = "", stack } = Object(thrown) as Partial<Error>;
  if ((name !== "TypeError" && name !== "ReferenceError") || typeof stack !== "string") return undefined;
  const places = [...stack.replace(message, "").matchAll(FRAME)].map(
    ([, file = "", line]) => `${pathIn(file)}:${line}`,
  );
  const outside = places.filter((place) => !/[\\/]cmdrule[\\/](dist|src)[\\/]/.test(place));
  return outside.find((place) => !place.includes("node_modules")) ?? outside[0];
}

function pathIn(file: string): string {
  return file.startsWith("file:///") ? builtin("node:url").fileURLToPath(file) : file;
}
