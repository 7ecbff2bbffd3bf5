import type { AnyColumn, Column } from "../commands/columns.js";
import { DefinitionError } from "../errors.js";
import { isObject } from "../text/json.js";
import { cellOf, columnsOf, headerOf, selected, styled } from "./cells.js";
import { laidOut, type Destination } from "./layout.js";

/** The options of `details`. */
export interface DetailsOptions<Row> {
  /** The fields to show, in order, with the options of a table's columns; by default, every field. */
  columns?: readonly ((keyof Row & string) | NoInfer<Column<Row>>)[];
}

/**
 * A format for one record. Each field is a line with its label and its value: aligned on a terminal, and with a tab
 * between them in a pipe.
 *
 * @example
 * @Rule({ format: details({ columns: ["name", { field: "size", header: "BYTES" }] }) })
 * class View {
 *   run() {
 *     return { name: "a.txt", size: 120 };
 *   }
 * }
 */
export function details<Row extends object>(options: DetailsOptions<Row> = {}): (record: Row) => string {
  const columnsFor = (record: object): AnyColumn[] => {
    if (!isObject(record) || Array.isArray(record))
      throw new DefinitionError("details() prints one object; give it one, or use table() for an array");
    return columnsOf(options.columns ?? Object.keys(record));
  };
  const textOf = (record: Row, destination?: Destination): string => {
    const columns = columnsFor(record);
    if (destination?.align) return destination.align.alignDetails(record, columns, destination.terminal);
    const hasColor = !!destination?.terminal.color;
    return columns.map((column) => `${headerOf(column)}\t${styled(cellOf(record, column, hasColor))}\n`).join("");
  };
  const description = { kind: "details", columns: options.columns && columnsOf(options.columns) } as const;
  return laidOut(textOf, { description, select: (record) => selected(record, columnsFor(record)) });
}
