// What flags do with values that hold others: lists and maps.
import { isObject } from "../../text/json.js";
import type { ValueType } from "./value-type.js";

/** Arrays and plain objects are copied, so that changing one run's value never changes the default of the next. */
export function fresh<T>(value: T, { traits }: ValueType<unknown>): T {
  // The value of `fs.var` is the program's own object.
  return isObject(value) && !traits?.hasEffects ? (copyOf(value, new Map()) as T) : value;
}

function copyOf(value: unknown, copies: Map<object, object>): unknown {
  if (!isObject(value)) return value;
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (!Array.isArray(value) && prototype && Object.getPrototypeOf(prototype)) return value;
  if (copies.has(value)) return copies.get(value);
  const copy = Array.isArray(value) ? [] : (Object.create(prototype) as object);
  copies.set(value, copy);
  for (const [key, inner] of Object.entries(value)) setKey(copy, key, copyOf(inner, copies));
  return copy;
}

/** Adds the items of one list or map to another. A list or a map under a key grows too, unless it has a separator. */
export function addTo(collection: object, more: object, { traits }: ValueType<unknown>): void {
  if (Array.isArray(collection)) {
    for (const item of more as unknown[]) collection.push(item);
    return;
  }
  const inner = traits?.item?.traits?.item && !traits.item.traits.separator ? traits.item : undefined;
  for (const [key, value] of Object.entries(more) as [string, unknown][]) {
    const held: unknown = Object.hasOwn(collection, key) && Reflect.get(collection, key);
    if (inner && isObject(held) && isObject(value)) addTo(held, value, inner);
    else setKey(collection, key, value);
  }
}

/** A key such as `__proto__` is a key like any other. */
function setKey(object: object, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, enumerable: true, writable: true, configurable: true });
}

/** A copy of a map, with each value changed. */
export function mapValues(map: object, change: (value: unknown, key: string) => unknown): object {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, change(value, key)]));
}

/** A value without the parts that its type knows to be secret. */
export function redact(value: unknown, { traits }: ValueType<unknown>): unknown {
  if (!traits || !isObject(value)) return value;
  const { item } = traits;
  if (!item) return traits.redact ? traits.redact(value as never) : value;
  const redactItem = (one: unknown): unknown => redact(one, item);
  return Array.isArray(value) ? value.map(redactItem) : mapValues(value, redactItem);
}
