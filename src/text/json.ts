/** JSON that loses nothing quietly: a bigint becomes a string, a Map an object and a Set an array. */
export function toJson(value: unknown, indent?: number): string {
  return JSON.stringify(value, widen, indent) ?? "null";
}

function widen(_key: string, value: unknown): unknown {
  if (typeof value === "bigint") return String(value);
  if (value instanceof Map) return Object.fromEntries(value);
  return value instanceof Set ? [...value] : value;
}
