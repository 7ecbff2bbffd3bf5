import type { Column } from "../commands/columns.js";
import { DefinitionError } from "../errors.js";
import { isObject } from "../text/json.js";
import { cellOf, columnsOf, fieldsOf, selected, styled } from "./cells.js";
import { laidOut, type Destination } from "./layout.js";
import { inTheirPlaces, pagesOf } from "./pages.js";

/** The options of `table`. */
export interface TableOptions<Row> {
  /** The columns, in order; by default, one for each field. */
  columns?: readonly ((keyof Row & string) | NoInfer<Column<Row>>)[];
  /** Makes one table of consecutive emits that have the same columns: the header comes once, and no column narrows. */
  paged?: boolean;
}

/**
 * A format for a rule or for `emit`. It aligns rows under a header on a terminal, and prints them as tab-separated
 * lines in a pipe.
 *
 * @example
 * @Rule({ format: table({ columns: ["name", { field: "size", align: "right" }] }) })
 * class List {
 *   run() {
 *     return [{ name: "a.txt", size: 120 }];
 *   }
 * }
 */
export function table<Row extends object>(options: TableOptions<Row> = {}): (rows: readonly Row[]) => string {
  const textOf = (rows: readonly Row[], destination?: Destination): string => {
    const pages = destination && options.paged ? pagesOf(destination.invocation) : undefined;
    if (!checked(rows).length) return "";
    const columns = columnsOf(options.columns ?? inTheirPlaces(fieldsOf(rows), pages));
    if (destination?.align) return destination.align.alignColumns(rows, columns, destination.terminal, pages);
    const hasColor = !!destination?.terminal.color;
    return rows.map((row) => `${columns.map((one) => styled(cellOf(row, one, hasColor))).join("\t")}\n`).join("");
  };
  const select = (rows: readonly Row[]): object[] => {
    const columns = columnsOf(options.columns ?? fieldsOf(checked(rows)));
    return checked(rows).map((row) => selected(row, columns));
  };
  return laidOut(textOf, { select });
}

function checked(rows: readonly object[]): readonly object[] {
  if (Array.isArray(rows) && rows.every(isObject)) return rows;
  throw new DefinitionError("table() prints an array of objects; give it one");
}
