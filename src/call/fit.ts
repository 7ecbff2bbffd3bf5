// A schema such as `z.object` strips the properties that it does not name, and its JSON Schema forbids them.
import type { StandardSchema } from "../flags/types/value-type.js";
import { isPromise } from "../promises.js";
import { isBytes, isObject, toJson } from "../text/json.js";

/** A result without the properties that its schema strips. No value is changed, and none is added. */
export function fitted(result: unknown, schema: StandardSchema<unknown>): unknown {
  if (!isObject(result) || isBytes(result)) return result;
  try {
    const data: unknown = JSON.parse(toJson(result));
    const outcome = schema["~standard"].validate(structuredClone(data));
    if (isPromise(outcome)) outcome.then(undefined, () => {});
    return isPromise(outcome) || outcome.issues ? result : keptIn(data, outcome.value);
  } catch {
    // The reply says why the result does not fit.
    return result;
  }
}

function keptIn(data: unknown, model: unknown): unknown {
  if (!isObject(data) || !isObject(model)) return data;
  if (Array.isArray(data)) return data.map((item, index) => keptIn(item, Reflect.get(model, index)));
  const kept = Object.entries(data).filter(([key]) => Object.hasOwn(model, key));
  return Object.fromEntries(kept.map(([key, value]) => [key, keptIn(value, Reflect.get(model, key))]));
}
