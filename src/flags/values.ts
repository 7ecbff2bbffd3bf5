// What flags do with values that hold others: lists and maps.
import type { ValueType } from "./types/value-type.js";

/** Whether a value can hold others. */
export function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

/** A list or a map is copied, so that changing one run's value never changes the default of the next. */
export function fresh<T>(value: T, { traits }: ValueType<unknown>): T {
  if (Array.isArray(value)) return [...value] as T;
  return traits?.isKeyed && isObject(value) ? { ...value } : value;
}

/** Adds the items of one list or map to another. A key such as `__proto__` is a key like any other. */
export function addTo(collection: object, more: object): void {
  if (Array.isArray(collection)) for (const item of more as unknown[]) collection.push(item);
  else Object.defineProperties(collection, Object.getOwnPropertyDescriptors(more));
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
