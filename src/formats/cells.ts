import type { AnyColumn } from "../commands/columns.js";
import { DefinitionError } from "../errors.js";
import { builtin } from "../host/builtin.js";
import { printable, quote } from "../text/escape.js";
import { toJson } from "../text/json.js";
import { kebabCase } from "../text/names.js";

/** @internal One harmless line of text, and how it is styled. */
export interface Cell {
  readonly text: string;
  readonly styles?: readonly string[];
}

/** @internal A row's field. What it only inherits as a method, such as `constructor`, is none. */
export function valueOf(row: object, field: string): unknown {
  const value: unknown = Reflect.get(row, field);
  return !Object.hasOwn(row, field) && (typeof value === "function" || field === "__proto__") ? undefined : value;
}

/** @internal The names of the fields that some rows have, in the order met. */
export function fieldsOf(rows: readonly object[]): string[] {
  return [...new Set(rows.flatMap((row) => Object.keys(row)))];
}

/** @internal Columns in one form, whether they were given by name or with options. */
export function columnsOf(given: readonly (string | { field: string })[]): AnyColumn[] {
  return given.map((column) => (typeof column === "object" ? column : { field: column }));
}

/** @internal The part of a row that its columns show. */
export function selected(row: object, columns: readonly AnyColumn[]): object {
  return Object.fromEntries(columns.map(({ field }) => [field, valueOf(row, field)]));
}

/** @internal The title of a column. */
export function headerOf({ field, header = kebabCase(field).toUpperCase() }: AnyColumn): string {
  return printable(header, Infinity);
}

/** @internal The cell of a row in a column. */
export function cellOf(row: object, { field, format, color }: AnyColumn, hasColor: boolean): Cell {
  const [value, fields] = [valueOf(row, field), row as Record<string, unknown>];
  const text = printable(plainTextOf(format ? format(value, fields) : value), Infinity);
  return { text, styles: hasColor ? [color?.(value, fields) ?? []].flat() : [] };
}

/** @internal A cell's text inside the codes of its styles. */
export function styled({ text, styles = [] }: Cell): string {
  return styles.reduce((inner, style) => {
    const codes = builtin("node:util").inspect.colors[style];
    if (!codes)
      throw new DefinitionError(`a column's color gave ${quote(style)}, which is no style; use one such as "red"`);
    return inner && `\x1b[${codes[0]}m${inner}\x1b[${codes[1]}m`;
  }, text);
}

function plainTextOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  const text = typeof value === "object" ? toJson(value) : String(value as string);
  // A Date, like any object that JSON writes as a string, needs no quotes here.
  return typeof value === "object" && text.startsWith('"') ? (JSON.parse(text) as string) : text;
}
