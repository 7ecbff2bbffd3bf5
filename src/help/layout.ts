import type { Row } from "../flags/describing/rows.js";
import { tidy } from "../text/escape.js";
import { BOLD, CYAN, paint, type Terminal } from "./terminal.js";
import { widthOf, wrap } from "./wrap.js";

/** A part of a page, set off by blank lines. One with no content is left out, heading and all. */
export interface Block {
  readonly heading?: string;
  readonly usage?: readonly string[];
  readonly text?: string;
  readonly rows?: readonly Row[];
  /** Blocks that name the same column line up their rows' texts. Default: `flags`. */
  readonly column?: Column;
  /** Lines that must stay as they are, to be copied. */
  readonly verbatim?: readonly string[];
}

/** The default overview has one column for all; other pages have two. */
type Column = "all" | "commands" | "flags";

interface Frame extends Terminal {
  /** Where the text of the block's rows starts. */
  readonly column: number;
}

const INDENT = "  ";
const GAP = 3;
const USAGE = "Usage: ";
const NARROWEST_TEXT = 30;
const LABELS_SHARE = 0.45;

/** Lays out a page. */
export function layOut(written: readonly Block[], terminal: Terminal): string {
  const tidyStrings = (_key: string, value: unknown): unknown =>
    typeof value === "string" ? tidy(value, terminal.color) : value;
  const blocks = JSON.parse(JSON.stringify(written), tidyStrings) as Block[];
  const frameOf = ({ column = "flags" }: Block): Frame => ({ ...terminal, column: columnOf(column, blocks, terminal) });
  const parts = blocks.map((block) => linesOf(block, frameOf(block))).filter((lines) => lines.length);
  return parts.map((lines) => lines.map((line) => `${line.trimEnd()}\n`).join("")).join("\n");
}

/** A label that would squeeze every text is left out of the measure, and gets a line to itself. */
function columnOf(name: Column, blocks: readonly Block[], { columns }: Terminal): number {
  const rows = blocks.flatMap(({ column = "flags", rows = [] }) => (column === name ? rows : []));
  const reaches = rows.map(({ label }) => widthOf(INDENT + label) + GAP);
  const share = name === "all" ? columns : Math.max(NARROWEST_TEXT, columns * LABELS_SHARE);
  const widest = Math.min(columns - NARROWEST_TEXT, share);
  return reaches.filter((reach) => reach <= widest).reduce((a, b) => Math.max(a, b), 2 * GAP);
}

function linesOf({ heading, usage = [], text, rows = [], verbatim = [] }: Block, frame: Frame): string[] {
  const lines = [
    ...usage.flatMap((line, index) =>
      hang(index ? "" : paint(USAGE.trim(), BOLD, frame) + " ", line, USAGE.length, frame),
    ),
    ...(text ? wrap(text, frame.columns) : []),
    ...rows.flatMap((row) => rowLines(row, frame)),
    ...verbatim.flatMap((example) => example.split("\n").map((line) => INDENT + line)),
  ];
  return heading && lines.length ? [paint(heading, BOLD, frame), ...lines] : lines;
}

function rowLines({ label, text }: Row, frame: Frame): string[] {
  const { column, columns } = frame;
  const indented = INDENT + label;
  const padding = column - widthOf(indented);
  if (padding >= GAP) return hang(paint(indented, CYAN, frame) + " ".repeat(padding), text, column, frame);
  const labelLines = wrap(indented, columns).map((line) => paint(line, CYAN, frame));
  return text ? [...labelLines, ...hang("", text, column, frame)] : labelLines;
}

/** Wraps a text to the right of a column, with `lead` to the left of its first line. */
function hang(lead: string, text: string, column: number, { columns }: Frame): string[] {
  return wrap(text, columns - column).map((line, index) => ((!index && lead) || " ".repeat(column)) + line);
}
