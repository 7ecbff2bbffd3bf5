// Some fields of a result, for a person.
import { details, table, type ColumnOptions, type ResultInfo } from "../../index.js";
import { isRecord, plain, valueAt, type Fields } from "./records.js";

/** The fields become the columns of the result's table. A table takes the place of a format that is written by hand. */
export function showFields(
  result: unknown,
  picked: unknown,
  fields: readonly string[],
  info: ResultInfo,
): ReturnType<ResultInfo["render"]> | undefined {
  const { layout, format, emitted } = info;
  const rows = [result].flat() as Fields[];
  if (!format) return info.render(picked);
  if (!rows.every((row) => isRecord(plain(row)))) return undefined;
  const columns = fields.map((field) => layout?.columns?.find((own) => own.field === field) ?? columnFor(field));
  if (layout?.kind === "details") return info.render(result as Fields, details<Fields>({ columns }));
  return info.render(rows, table<Fields>({ paged: layout ? layout.paged : emitted, empty: layout?.empty, columns }));
}

/** A table turns whatever a column's `format` gives into text, as it does a field's own value. */
function columnFor(field: string): ColumnOptions<Fields, string> {
  return { field, format: (_value, row) => valueAt(row, field) as string };
}
