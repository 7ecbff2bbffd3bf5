// Settings as plain JavaScript values: what a loader gives, and what is written.
import { checkDepth, isList, isScalar, isTable, type Value } from "./document.js";
import { isTrue } from "./texts.js";

/** A value as a config file holds it. */
export type ConfigValue =
  string | number | bigint | boolean | null | readonly ConfigValue[] | { readonly [key: string]: ConfigValue };

/** Whether a value is an object that is only its keys. */
export function isPlainObject(data: unknown): data is Readonly<Record<string, ConfigValue>> {
  if (typeof data !== "object" || !data) return false;
  const prototype = Object.getPrototypeOf(data) as object | null;
  return !prototype || !Object.getPrototypeOf(prototype);
}

/** The value that a file with this data is read into. */
export function valueOf(data: unknown, depth = 1): Value {
  if (data === null || data === undefined) return null;
  if (typeof data === "string") return { text: data };
  if (typeof data === "boolean") return { text: String(data), kind: "boolean" };
  if (typeof data === "number" || typeof data === "bigint") return { text: String(data), kind: "number" };
  checkDepth(depth);
  if (Array.isArray(data)) return { items: data.map((item) => valueOf(item, depth + 1)) };
  if (isPlainObject(data))
    return { entries: Object.entries(data).map(([key, item]) => [key, valueOf(item, depth + 1)]) };
  return { fault: "it must be a text, a number, a boolean, a list or a plain object" };
}

/** A value of a file as plain data. A number keeps its spelling, as a text, where that says more. */
export function dataIn(value: Value): unknown {
  if (isList(value)) return Array.from(value.items, dataIn);
  if (isTable(value)) return Object.fromEntries(value.entries.map(([key, item]) => [key, dataIn(item)]));
  if (!isScalar(value)) return null;
  if (value.kind === "boolean") return isTrue(value);
  const text = value.typed?.() ?? value.text;
  return value.kind === "number" && String(Number(text)) === text ? Number(text) : text;
}
