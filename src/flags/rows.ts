import { escapeControls } from "../text/escape.js";
import type { FlagDescription, TypeDescription } from "./description.js";
import { spell, type Style } from "./grammar.js";

/** One line of a help table. */
export interface Row {
  readonly label: string;
  readonly text: string;
}

/** The rows of the visible flags. With no style they are a variant's keys, which have no dashes. */
export function flagRows(flags: readonly FlagDescription[], style?: Style): Row[] {
  return flags.filter((flag) => !flag.hidden).map((flag) => ({ label: labelOf(flag, style), text: textOf(flag) }));
}

/** A description followed by its notes, in one pair of brackets. */
export function withNotes(text: string, notes: readonly (string | false | undefined)[]): string {
  const shown = notes.filter(Boolean).join("; ");
  return shown ? `${text} (${shown})`.trimStart() : text;
}

/** The note that lists a type's choices. */
export function choicesNote({ choices, variants }: TypeDescription): string | undefined {
  return choices && `one of: ${choices.join(", ")}${variants ? "; or help" : ""}`;
}

/** The note on a deprecated flag or command. */
export function deprecatedNote(deprecated: boolean | string): string | false {
  return deprecated === true ? "deprecated" : deprecated && `deprecated: ${deprecated}`;
}

/**
 * Rows in two columns, for the help that must be made at once, with no code to load.
 * Only ASCII can be measured that way, so other labels get their text on the next line.
 */
export function plainTable(rows: readonly Row[]): string {
  const stacked = rows.some(({ label }) => /[^ -~]/.test(label));
  const width = Math.max(0, ...rows.map(({ label }) => label.length)) + 3;
  const lines = rows.map(({ label, text }) => `  ${stacked ? `${label}\n      ` : label.padEnd(width)}${text}`);
  return escapeControls(lines.map((line) => `${line.trimEnd()}\n`).join(""));
}

function labelOf(flag: FlagDescription, style?: Style): string {
  const { name, short, aliases } = flag;
  const names = [name, ...aliases].map((one) => (style ? spell(one, style) : one));
  if (short && style && (short !== name || style === "gnu")) names.unshift(`-${short}`);
  return names.join(", ") + valueLabel(flag);
}

/** A greedy flag is shown with a space, since after "=" it takes nothing more. */
function valueLabel({ value, placeholder, greedy, type }: FlagDescription): string {
  if (value === "none") return "";
  const word = `<${placeholder}>${greedy && type.list ? "..." : ""}`;
  if (value === "optional") return greedy ? ` [${word}]` : `[=${word}]`;
  return greedy && type.list ? ` ${word}` : `=${word}`;
}

function textOf(flag: FlagDescription): string {
  return withNotes(flag.description, [
    flag.required && "required",
    choicesNote(flag.type),
    (flag.type.list || flag.type.kind === "count") && !flag.once && "repeatable",
    flag.default && `default: ${flag.default}`,
    flag.env && `env: ${flag.env}`,
    deprecatedNote(flag.deprecated),
  ]);
}
