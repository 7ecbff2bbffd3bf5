import { DefinitionError, isError } from "../errors.js";

/** JSON that loses nothing quietly: a bigint becomes a string, a Map or an Error an object, and a Set an array. */
export function toJson(value: unknown, indent?: number): string {
  if (isIterator(value)) {
    throw new DefinitionError(
      "a generator or an iterator cannot be printed; loop over it, and await emit(context, item) for each",
    );
  }
  const errors = new Map<Error, object>();
  return JSON.stringify(value, (_key, inner: unknown) => widen(inner, errors), indent) ?? "null";
}

/** A result as people read it: an object as indented JSON. */
export function toText(result: unknown): string {
  return typeof result === "object" ? toJson(result, 2) : String(result as string);
}

function isIterator(value: unknown): boolean {
  if (typeof (value as Partial<Iterator<unknown>> | null | undefined)?.next !== "function") return false;
  return (
    !("toJSON" in (value as object)) &&
    (Symbol.iterator in (value as object) || Symbol.asyncIterator in (value as object))
  );
}

/** Each error is converted once, so that JSON still notices a cycle through one. */
function widen(value: unknown, errors: Map<Error, object>): unknown {
  if (isError(value)) return errors.get(value) ?? errors.set(value, fieldsOf(value)).get(value);
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}

function fieldsOf(error: Error): object {
  const { name, message, cause, errors } = error as Partial<AggregateError>;
  const own = Object.entries(error).filter(([key]) => key !== "stack");
  return { name, message, cause: isError(cause) ? cause : undefined, errors, ...Object.fromEntries(own) };
}

/** Whether a value can hold others. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** Whether a result is bytes. It goes by the tag, since a test runner may have its own Uint8Array. */
export function isBytes(value: unknown): value is Uint8Array {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}
