// A schema such as `z.object` strips the properties that it does not name, and its JSON Schema forbids them.
import type { StandardSchema } from "../flags/types/value-type.js";
import { builtin } from "../host/builtin.js";
import { isPromise } from "../promises.js";
import { isBytes, isObject, toJson } from "../text/json.js";

/** A result without the properties that its schema strips. No value is changed, and none is added. */
export function fitted(result: unknown, schema: StandardSchema<unknown>): unknown {
  if (!isObject(result) || isBytes(result)) return result;
  try {
    const data: unknown = JSON.parse(toJson(result));
    const parsed = parsedBy(schema, data);
    const kept = parsed && keptIn(data, parsed.value);
    // A schema that renames a property has not stripped it, and would give something else without it.
    return parsed && builtin("node:util").isDeepStrictEqual(parsedBy(schema, kept), parsed) ? kept : result;
  } catch {
    // The reply says why the result does not fit.
    return result;
  }
}

/** What a schema makes of some data, unless it refuses that or is async. */
function parsedBy(schema: StandardSchema<unknown>, data: unknown): { value: unknown } | undefined {
  const outcome = schema["~standard"].validate(structuredClone(data));
  if (isPromise(outcome)) outcome.then(undefined, () => {});
  return isPromise(outcome) || outcome.issues ? undefined : { value: outcome.value };
}

function keptIn(data: unknown, model: unknown): unknown {
  if (!isObject(data) || !isObject(model)) return data;
  if (Array.isArray(data)) return data.map((item, index) => keptIn(item, Reflect.get(model, index)));
  const kept = Object.entries(data).filter(([key]) => Object.hasOwn(model, key));
  return Object.fromEntries(kept.map(([key, value]) => [key, keptIn(value, Reflect.get(model, key))]));
}
