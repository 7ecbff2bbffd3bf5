// Lays a table out for a terminal.
import type { AnyColumn } from "../commands/columns.js";
import { BOLD, paint, type Terminal } from "../help/terminal.js";
import { widthOf } from "../help/wrap.js";
import { withoutColor } from "../text/escape.js";
import { cellOf, headerOf, styled, type Cell } from "./cells.js";
import type { Pages } from "./pages.js";

const GAP = "  ";
const NARROWEST = 4;

/** Aligns rows under their header, and cuts the widest columns until the rows fit the terminal. */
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
  const natural = header.map((title, index) =>
    body.reduce((widest, cells) => Math.max(widest, widthOf(cells[index]?.text ?? "")), widthOf(title.text)),
  );
  const widths = fittingWidths(natural, earlier ?? [], terminal.columns - GAP.length * (columns.length - 1));
  if (pages) Object.assign(pages, { header: key, widths });

  const lineOf = (cells: readonly Cell[]): string => {
    const line = cells.map((cell, index) => fit(cell, widths[index] ?? 0, columns[index]?.align)).join(GAP);
    const plain = withoutColor(line).trimEnd();
    // With too many columns even the narrowest do not fit, and the line loses its end and its colours.
    return widthOf(plain) > terminal.columns ? cut(plain, terminal.columns) : line.trimEnd();
  };
  return [...(earlier ? [] : [paint(lineOf(header), BOLD, terminal)]), ...body.map(lineOf), ""].join("\n");
}

/** Narrow columns keep their width, and the others share what is left. None gets less than it had. */
function fittingWidths(natural: readonly number[], earlier: readonly number[], room: number): number[] {
  for (let limit = Math.max(Math.min(Math.max(...natural), room), NARROWEST); ; limit--) {
    const widths = natural.map((width, index) => Math.max(Math.min(width, limit), earlier[index] ?? 0));
    if (limit <= NARROWEST || widths.reduce((a, b) => a + b, 0) <= room) return widths;
  }
}

function fit(cell: Cell, width: number, align: AnyColumn["align"]): string {
  const text = cut(cell.text, width);
  const [shown, padding] = [styled({ ...cell, text }), " ".repeat(width - widthOf(text))];
  return align === "right" ? padding + shown : shown + padding;
}

function cut(text: string, width: number): string {
  if (widthOf(text) <= width) return text;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(text)) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}\u2026`;
}
