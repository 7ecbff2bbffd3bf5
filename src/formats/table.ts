import type { Column } from "../commands/columns.js";
import { DefinitionError } from "../errors.js";
import type { Invocation } from "../routing/invocation.js";
import { asLine, tidy } from "../text/escape.js";
import { isObject } from "../text/json.js";
import { cellOf, columnsOf, fieldsOf, selected, styled } from "./cells.js";
import { laidOut, type Destination } from "./layout.js";
import { inTheirPlaces, pagesOf, type Pages } from "./pages.js";

/** The options of `table`. */
export interface TableOptions<Row> {
  /** The columns, in order; by default, one for each field. */
  columns?: readonly ((keyof Row & string) | NoInfer<Column<Row>>)[];
  /** Makes one table of consecutive emits that have the same columns: the header comes once, and no column narrows. */
  paged?: boolean;
  /** What to say on stderr if there are no rows, as in "No apps.". It is said only on a terminal. */
  empty?: string;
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
    if (!checked(rows).length) {
      if (destination?.align && options.empty) sayEmpty(options.empty, destination.invocation, pages);
      return "";
    }
    if (pages) pages.hasSpoken = true;
    const columns = columnsOf(options.columns ?? inTheirPlaces(fieldsOf(rows), pages));
    if (destination?.align) return destination.align.alignColumns(rows, columns, destination.terminal, pages);
    const hasColor = !!destination?.terminal.color;
    return rows.map((row) => `${columns.map((one) => styled(cellOf(row, one, hasColor))).join("\t")}\n`).join("");
  };
  const select = (rows: readonly Row[]): object[] => {
    const columns = columnsOf(options.columns ?? fieldsOf(checked(rows)));
    return checked(rows).map((row) => selected(row, columns));
  };
  return laidOut(textOf, {
    select,
    description: { ...options, kind: "table", columns: options.columns && columnsOf(options.columns) },
  });
}

/** A paged table is known to be empty only once the command has ended. */
function sayEmpty(text: string, invocation: Invocation, pages: Pages | undefined): void {
  const say = (): void => {
    if (!pages?.hasSpoken) invocation.host.write("stderr", asLine(tidy(text)));
    if (pages) pages.hasSpoken = true;
  };
  if (pages) invocation.afterResults.push(say);
  else say();
}

function checked(rows: readonly object[]): readonly object[] {
  if (Array.isArray(rows) && rows.every(isObject)) return rows;
  throw new DefinitionError("table() prints an array of objects; give it one");
}
