import { DefinitionError } from "../../errors.js";
import { isObject } from "../../flags/types/collections.js";
import type { Host } from "../../host/host.js";
import { printable } from "../../text/escape.js";
import { toJson } from "../../text/json.js";
import { kebabCase } from "../../text/names.js";

/** Which columns a table has. */
export interface TableOptions<Row> {
  /** The fields to show, in order; by default, all. */
  columns?: readonly (keyof Row & string)[];
}

const CELLS = Symbol.for("cmdrule.cells");

/** The header of a table, and then its rows. */
type Cells = (rows: readonly object[]) => string[][];

/** A formatter for `emit`. It aligns rows under a header on a terminal, and prints them as tab-separated lines in a pipe. */
export function table<Row extends object>({ columns }: TableOptions<Row> = {}): (rows: readonly Row[]) => string {
  const cells: Cells = (rows) => {
    if (!Array.isArray(rows) || !rows.every(isObject))
      throw new DefinitionError("table() prints an array of objects; pass emit one");
    const names = columns ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
    return [
      names.map((name) => cellOf(kebabCase(name).toUpperCase())),
      ...rows.map((row) => names.map((name) => cellOf(Reflect.get(row, name)))),
    ];
  };
  const format = (rows: readonly Row[]): string =>
    cells(rows)
      .slice(1)
      .map((row) => `${row.join("\t")}\n`)
      .join("");
  return Object.assign(format, { [CELLS]: cells });
}

/** @internal Whether `table` made this formatter. */
export function isTable(format: object | undefined): format is { [CELLS]: Cells } {
  return !!format && CELLS in format;
}

/** @internal The formatter that lays a table out for the host's terminal. */
export async function fitTable(
  format: { [CELLS]: Cells },
  { env, terminal }: Host,
): Promise<(rows: unknown) => string> {
  const { alignColumns } = await import("./columns.js");
  return (rows) => alignColumns(format[CELLS](rows as object[]), env, terminal);
}

function cellOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  const text = typeof value === "object" ? toJson(value) : String(value as string);
  // A Date, like any object that JSON writes as a string, needs no quotes here.
  return printable(typeof value === "object" && text.startsWith('"') ? (JSON.parse(text) as string) : text, Infinity);
}
