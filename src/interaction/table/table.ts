import { LAYOUT, type Layout } from "../../dispatch/result.js";
import { DefinitionError } from "../../errors.js";
import { terminalOf } from "../../help/terminal.js";
import { defer } from "../../promises.js";
import { isObject } from "../../text/json.js";
import { cellOf, textOf, valueOf, type AnyColumn, type Column } from "./cells.js";

/** The options of `table`. */
export interface TableOptions<Row> {
  /** The columns, in order; by default, one for each field. */
  columns?: readonly ((keyof Row & string) | NoInfer<Column<Row>>)[];
  /** Makes one table of consecutive emits that have the same columns: the header comes once, and no column narrows. */
  paged?: boolean;
}

const loadColumns = defer(() => import("./columns.js"));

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
  const columnsOf = (rows: readonly object[]): AnyColumn[] => {
    if (!Array.isArray(rows) || !rows.every(isObject))
      throw new DefinitionError("table() prints an array of objects; give it one");
    const columns = options.columns ?? [...new Set(rows.flatMap((row) => Object.keys(row)))];
    return columns.map((column) => (typeof column === "object" ? column : { field: column }) as AnyColumn);
  };
  const separated = (rows: readonly object[], hasColor: boolean): string => {
    const columns = columnsOf(rows);
    return rows.map((row) => `${columns.map((one) => textOf(cellOf(row, one, hasColor))).join("\t")}\n`).join("");
  };
  const layout: Layout<readonly object[]> = {
    select(rows) {
      const columns = columnsOf(rows);
      return rows.map((row) => Object.fromEntries(columns.map(({ field }) => [field, valueOf(row, field)])));
    },
    print(rows, invocation) {
      const { env, terminal } = invocation.host;
      if (!terminal) return separated(rows, terminalOf(env, terminal).color);
      const page = { rows, columns: columnsOf(rows), number: options.paged ? invocation.resultsPrinted : undefined };
      return loadColumns().then(({ alignColumns }) => alignColumns(page, invocation));
    },
  };
  return Object.assign((rows: readonly Row[]) => separated(rows, false), { [LAYOUT]: layout });
}
