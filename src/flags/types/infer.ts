import { list } from "./builders.js";
import { bigint, bool, number, string } from "./scalars.js";
import type { ValueType } from "./value-type.js";

const BY_TYPEOF: Partial<Record<string, ValueType<unknown>>> = { boolean: bool, string, number, bigint };

/** The type that an initial value implies, if it implies one. An empty list is of strings. */
export function typeOfValue(value: unknown): ValueType<unknown> | undefined {
  if (!Array.isArray(value)) return BY_TYPEOF[typeof value];
  const item = BY_TYPEOF[typeof (value[0] ?? "")];
  return item && list(item);
}
