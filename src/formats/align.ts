// Lays a table or a record out for a terminal.
import type { AnyColumn } from "../commands/columns.js";
import { BOLD, paint, type Terminal } from "../help/terminal.js";
import { cut, widthOf } from "../help/wrap.js";
import { withoutColor } from "../text/escape.js";
import { cellOf, headerOf, styled, type Cell } from "./cells.js";
import type { Pages } from "./pages.js";

const GAP = "  ";
const NARROWEST = 4;
// Words with spaces between them, or Chinese and Japanese, which have none. A date and its time are no prose.
const PROSE = /\p{L}\S* | \S*\p{L}|[\u3040-\u9fff]/u;

/** How wide a column would like to be, and how narrow it may get. */
interface Measure {
  readonly natural: number;
  readonly least: number;
  readonly isProse: boolean;
}

/** Aligns rows under their header, and cuts columns until the rows fit the terminal. */
export function alignColumns(
  rows: readonly object[],
  columns: readonly AnyColumn[],
  terminal: Terminal,
  pages: Pages | undefined,
): string {
  const header = columns.map((column) => ({ text: headerOf(column) }));
  const body = rows.map((row) => columns.map((column) => cellOf(row, column, terminal.color)));
  const key = JSON.stringify([header, columns.map(({ field }) => field)]);
  const earlier = pages?.header === key ? pages.widths : undefined;
  const measures = columns.map((column, index) => {
    const texts = body.map((cells) => cells[index]?.text ?? "");
    const natural = texts.reduce((widest, text) => Math.max(widest, widthOf(text)), widthOf(headerOf(column)));
    const least = column.cut === false ? natural : Math.min(natural, NARROWEST);
    const had = earlier?.[index] ?? 0;
    return {
      natural: Math.max(natural, had),
      least: Math.max(least, had),
      isProse: texts.some((text) => PROSE.test(text)),
    };
  });
  const widths = fittingWidths(measures, terminal.columns - GAP.length * (columns.length - 1));
  if (pages) Object.assign(pages, { header: key, widths });

  const mayCutLine = columns.every((column) => column.cut !== false);
  const lineOf = (cells: readonly Cell[]): string => {
    const line = cells.map((cell, index) => fit(cell, widths[index] ?? 0, columns[index]?.align)).join(GAP);
    const plain = withoutColor(line).trimEnd();
    // With too many columns even the narrowest do not fit, and the line loses its end and its colours.
    return mayCutLine && widthOf(plain) > terminal.columns ? cut(plain, terminal.columns) : line.trimEnd();
  };
  return [...(earlier ? [] : [paint(lineOf(header), BOLD, terminal)]), ...body.map(lineOf), ""].join("\n");
}

/** Aligns the values of a record beside their labels, and cuts those that do not fit the terminal. */
export function alignDetails(record: object, columns: readonly AnyColumn[], terminal: Terminal): string {
  const lines = columns.map((column) => ({
    column,
    label: headerOf(column),
    cell: cellOf(record, column, terminal.color),
  }));
  const labelWidth = Math.max(...lines.map(({ label }) => widthOf(label)));
  const room = Math.max(terminal.columns - labelWidth - GAP.length, NARROWEST);
  const flushRight = Math.max(
    0,
    ...lines.map(({ column, cell }) => (column.align === "right" ? widthOf(cell.text) : 0)),
  );
  return lines
    .map(({ column, label, cell }) => {
      const natural = column.align === "right" ? flushRight : widthOf(cell.text);
      const value = fit(cell, column.cut === false ? natural : Math.min(natural, room), column.align);
      const line = paint(label, BOLD, terminal) + " ".repeat(labelWidth - widthOf(label)) + GAP + value;
      return `${line.trimEnd()}\n`;
    })
    .join("");
}

/**
 * Prose is cut first, since its start still says something, and the start of an id may not. If that cannot make the
 * rows fit, the widest of the other columns is cut with it, and so on.
 */
function fittingWidths(measures: readonly Measure[], room: number): number[] {
  const natural = measures.map((measure) => measure.natural);
  const spared = measures.filter(({ isProse }) => !isProse).sort((one, other) => other.natural - one.natural);
  const floors = (): number[] => measures.map((one) => (spared.includes(one) ? one.natural : one.least));
  while (spared.length && sum(floors()) > room) spared.shift();
  return narrowed(natural, floors(), room);
}

function sum(widths: readonly number[]): number {
  return widths.reduce((a, b) => a + b, 0);
}

/** Narrow columns keep their width, and the others share what is left. */
function narrowed(widths: readonly number[], least: readonly number[], room: number): number[] {
  for (let limit = Math.min(Math.max(...widths), room); ; limit--) {
    const limited = widths.map((width, index) => Math.max(Math.min(width, limit), least[index] ?? 0));
    if (limit <= NARROWEST || sum(limited) <= room) return limited;
  }
}

function fit(cell: Cell, width: number, align: AnyColumn["align"]): string {
  const text = cut(cell.text, width);
  const [shown, padding] = [styled({ ...cell, text }), " ".repeat(width - widthOf(text))];
  return align === "right" ? padding + shown : shown + padding;
}
