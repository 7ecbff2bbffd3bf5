// The fields of a result are those that its JSON has, and those that its table shows.
import { isObject, toJson } from "../../text/json.js";

/** A value that has fields. */
export type Fields = Record<string, unknown>;

/** Whether a value that `plain` gave has fields. */
export function isRecord(value: unknown): value is Fields {
  return isObject(value) && !Array.isArray(value);
}

/** A value whose own fields are the ones that count. A column may show a getter, which JSON leaves out. */
export function plain(value: unknown, columns: readonly string[] = []): unknown {
  if (!isRecord(value)) return value;
  const prototype = Object.getPrototypeOf(value) as object | null;
  const isPlain = (!prototype || !Object.getPrototypeOf(prototype)) && typeof value.toJSON !== "function";
  if (isPlain) return value;
  const data: unknown = JSON.parse(toJson(value));
  const shown = columns.filter((field) => typeof value[field] !== "function" && field !== "__proto__");
  return isRecord(data) ? { ...data, ...Object.fromEntries(shown.map((field) => [field, value[field]])) } : data;
}

/** The value of a dotted field. Through an array it gives an array, of each item's value. */
export function valueAt(value: unknown, field: string): unknown {
  const holder = plain(value);
  if (Array.isArray(holder)) return holder.map((item) => valueAt(item, field));
  if (!isRecord(holder)) return undefined;
  const [key, rest] = firstStep(holder, field);
  if (key === undefined) return undefined;
  return rest === undefined ? holder[key] : valueAt(holder[key], rest);
}

/** A value with only some dotted fields, in their order. It tells `onFound` of each that the value may have. */
export function pick(value: unknown, fields: readonly string[], onFound: (field: string) => void): unknown {
  const holder = plain(value);
  // Nothing can be said of the fields of `null` or of an empty list.
  if (holder === null || (Array.isArray(holder) && !holder.length)) fields.forEach(onFound);
  if (Array.isArray(holder)) return holder.map((item) => pick(item, fields, onFound));
  if (!isRecord(holder)) return holder;
  const steps = fields.map((field) => firstStep(holder, field));
  const keys = new Set(steps.flatMap(([key]) => key ?? []));
  const entries = [...keys].map((key): [string, unknown] => {
    const rests = steps.filter(([first]) => first === key).map(([, rest]) => rest);
    const inner = rests.filter((rest) => rest !== undefined);
    const part = inner.length ? pick(holder[key], inner, (rest) => onFound(`${key}.${rest}`)) : undefined;
    if (inner.length === rests.length) return [key, isObject(part) || part === null ? part : undefined];
    onFound(key);
    return [key, holder[key]];
  });
  return Object.fromEntries(entries);
}

/** The key of a record that a dotted field starts with, and the rest of the field. A key may hold dots of its own. */
function firstStep(record: Fields, field: string): [key?: string, rest?: string] {
  for (let end = field.length; end > 0; end = field.lastIndexOf(".", end - 1)) {
    const key = field.slice(0, end);
    if (Object.prototype.propertyIsEnumerable.call(record, key))
      return end === field.length ? [key] : [key, field.slice(end + 1)];
  }
  return [];
}
