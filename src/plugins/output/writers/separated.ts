// CSV and TSV.
import { quote } from "../../../text/escape.js";
import { toJson } from "../../../text/json.js";
import { isRecord, plain, valueAt, type Fields } from "../records.js";
import type { Columns, Writer } from "../writer.js";

/** How cells are joined into a line. */
export interface Dialect {
  line(cells: readonly string[]): string;
}

const TSV_ESCAPES: Record<string, string> = { "\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\" };
const FORMULA = /^(\s*[=+\-@]|[\t\r])/;

/** RFC 4180. A line of one empty cell has quotes, since readers pass over an empty line. */
export const CSV: Dialect = {
  line(cells) {
    const text = cells.map((cell) => (/[",\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join();
    return `${text || '""'}\r\n`;
  },
};

/** Tabs between the cells, and a backslash escape for a tab or a line break inside one. */
export const TSV: Dialect = {
  line: (cells) =>
    `${cells.map((cell) => cell.replace(/[\t\n\r\\]/g, (mark) => TSV_ESCAPES[mark] ?? mark)).join("\t")}\n`,
};

/** A header, which the first rows fix, and then a line for each row. */
export function separatedWriter(dialect: Dialect, warn: (text: string) => void): Writer {
  let header: readonly string[] | undefined;
  let announced: Columns;
  const known = new Set<string>();
  const lineOf = (values: readonly unknown[]): string => dialect.line(values.map(cellOf));

  const items = (given: readonly unknown[], columns: Columns): string => {
    announced ??= columns;
    const rows = given.map((item) => rowOf(item, columns));
    const fields = rows.some(({ isValue }) => !isValue) && columns ? columns : fieldsIn(rows);
    if (!fields.length || !rows.length) return "";
    const start = header ? "" : lineOf(fields);
    for (const field of header ? fields.filter((one) => !known.has(one)) : [])
      warn(`the field ${quote(field)} is left out, since the first rows lacked it`);
    for (const field of fields) known.add(field);
    header ??= fields;
    // A later table may hide a field that the header has.
    const own = new Set(fields);
    const shown = header.map((field) => (own.has(field) ? field : undefined));
    const cellsOf = ({ record }: Row): unknown[] =>
      shown.map((field) => (field === undefined ? undefined : valueAt(record, field)));
    // A closing remark after a table would otherwise be a row of empty cells.
    const kept = shown.includes("value") ? rows : rows.filter(({ isValue }) => !isValue);
    return start + kept.map((row) => lineOf(cellsOf(row))).join("");
  };
  return {
    isTabular: true,
    whole: (result, columns) => items(Array.isArray(result) ? result : [result], columns),
    items,
    end: (isComplete) => (isComplete && !header && announced?.length ? lineOf(announced) : ""),
  };
}

interface Row {
  readonly record: Fields;
  /** Whether the result was no record, and so stands in the column `value`. */
  readonly isValue: boolean;
}

function rowOf(item: unknown, columns: Columns): Row {
  const value = plain(item, columns);
  return isRecord(value) ? { record: value, isValue: false } : { record: { value }, isValue: true };
}

function fieldsIn(rows: readonly Row[]): string[] {
  const fields = new Set<string>();
  for (const { record } of rows)
    for (const field of Object.keys(record)) if (typeof record[field] !== "function") fields.add(field);
  return [...fields];
}

/** A spreadsheet would run a text that starts as a formula does, unless it has a quote before it. */
function cellOf(value: unknown): string {
  const data = typeof value === "object" ? plain(value) : value;
  if (data === undefined || data === null || typeof data === "function") return "";
  if (typeof data === "string") return FORMULA.test(data) ? `'${data}` : data;
  return typeof data === "object" ? toJson(data) : String(data as number);
}
