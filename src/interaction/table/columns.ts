import type { Environment, Host } from "../../host/host.js";
import { BOLD, paint, terminalOf } from "../../help/terminal.js";
import { widthOf } from "../../help/wrap.js";

const GAP = "  ";
const NARROWEST = 4;

/** Aligns rows under their header, and cuts the widest columns until the rows fit the terminal. */
export function alignColumns(
  [header = [], ...rows]: readonly string[][],
  env: Environment,
  output: Host["terminal"],
): string {
  if (!rows.length) return "";
  const terminal = terminalOf(env, output);
  const natural = header.map((title, index) =>
    rows.reduce((widest, row) => Math.max(widest, widthOf(row[index] ?? "")), widthOf(title)),
  );
  const limit = widestThatFits(natural, terminal.columns - GAP.length * (header.length - 1));
  const lineOf = (cells: readonly string[]): string => {
    const line = cells
      .map((cell, index) => fit(cell, Math.min(natural[index] ?? 0, limit)))
      .join(GAP)
      .trimEnd();
    return cut(line, terminal.columns);
  };
  return [paint(lineOf(header), BOLD, terminal), ...rows.map(lineOf)].join("\n");
}

/** Narrow columns keep their width, and the others share what is left. */
function widestThatFits(widths: readonly number[], room: number): number {
  for (const [index, width] of widths.toSorted((a, b) => a - b).entries()) {
    const share = Math.floor(room / (widths.length - index));
    if (width > share) return Math.max(share, NARROWEST);
    room -= width;
  }
  return Infinity;
}

function fit(text: string, width: number): string {
  const shown = cut(text, width);
  return shown + " ".repeat(width - widthOf(shown));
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
