import { escapeControls, tidy } from "../../text/escape.js";
import { isNegatable, type ConstraintDescription, type FlagDescription, type TypeDescription } from "../description.js";
import { spell, type Style } from "../style.js";
import { boundsText } from "../types/builders.js";

/** One line of a help table. */
export interface Row {
  readonly label: string;
  readonly text: string;
  /** The heading that it asks to stand under. */
  readonly group?: string | undefined;
}

/** What a flag's row needs to know of the others. */
export interface Surroundings {
  /** With no style the flags are a variant's keys, which have no dashes. */
  readonly style?: Style;
  /** The constraints in force, less the flags that are hidden. */
  readonly constraints?: readonly ConstraintDescription[];
  /** The flags in force, which may have taken the letter of a plugin's flag. */
  readonly flags?: readonly FlagDescription[];
}

/** The rows of the visible flags. */
export function flagRows(flags: readonly FlagDescription[], surroundings: Surroundings = {}): Row[] {
  const visible = flags.filter((flag) => !flag.hidden);
  return visible.map((flag) => ({
    label: labelOf(flag, surroundings),
    text: descriptionOf(flag, surroundings),
    group: flag.group,
  }));
}

/** What help may say of constraints: nothing that names a hidden flag. */
export function visibleConstraints(
  constraints: readonly ConstraintDescription[],
  flags: readonly FlagDescription[],
): ConstraintDescription[] {
  const isVisible = (name: string): boolean => !flags.some((flag) => flag.name === name && flag.hidden);
  const kept = constraints.filter(({ kind, flags: [first = ""] }) => kind !== "requires" || isVisible(first));
  return kept.map(({ kind, flags: names }) => ({ kind, flags: names.filter(isVisible) }));
}

/** In GNU style, long names line up whether or not they have a letter. `all` is every row of the page. */
export function linedUp(rows: readonly Row[], style: Style, all = rows): readonly Row[] {
  const hasLetter = ({ label }: Row): boolean => !label.startsWith("--");
  if (style !== "gnu" || !all.some(hasLetter)) return rows;
  return rows.map((row) => (hasLetter(row) ? row : { ...row, label: `    ${row.label}` }));
}

/** Rows under their headings, in the order of first use. `usual` heads those that ask for none. */
export function underHeadings(rows: readonly Row[], usual: string): { heading: string; rows: Row[] }[] {
  const headingOf = ({ group }: Row): string => (group ? group.replace(/:?$/, ":") : usual);
  return [...new Set(rows.map(headingOf))].map((heading) => ({
    heading,
    rows: rows.filter((row) => headingOf(row) === heading),
  }));
}

/** A description followed by its notes, in one pair of brackets. */
export function withNotes(text: string, notes: readonly (string | false | undefined)[]): string {
  const shown = notes.filter(Boolean).join("; ");
  return shown ? `${text} (${shown})`.trimStart() : text;
}

/** The note on the values that a type accepts: its choices, or its bounds. */
export function valuesNote({ choices, variants, minimum, maximum, contents }: TypeDescription): string | undefined {
  if (contents) return "- reads stdin";
  return choices ? `one of: ${choices.join(", ")}${variants ? "; or help" : ""}` : boundsText(minimum, maximum);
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
  const lines = underHeadings(rows, "").flatMap(({ heading, rows: listed }) => [
    ...(heading ? ["", heading] : []),
    ...listed.map(({ label, text }) => `  ${stacked ? `${label}\n      ` : label.padEnd(width)}${text}`),
  ]);
  return tidy(lines.map((line) => `${line.trimEnd()}\n`).join(""));
}

function labelOf(flag: FlagDescription, { style, flags = [] }: Surroundings): string {
  const { name, short, aliases, negated, defaultValue } = flag;
  if (!style) return [name, ...aliases].join(", ") + valueLabel(flag);
  const names = [name, ...aliases].map((one) => spell(one, style));
  if (short && (short !== name || style === "gnu") && !hasLostLetter(flag, flags)) names.unshift(`-${short}`);
  const showsNegation = isNegatable(flag) && (negated !== undefined || defaultValue === true);
  return names.join(", ") + valueLabel(flag) + (showsNegation ? `, ${spell(`no-${name}`, style)}` : "");
}

function hasLostLetter({ origin, short }: FlagDescription, others: readonly FlagDescription[]): boolean {
  const takesIt = (other: FlagDescription): boolean => [other.short, other.name, ...other.aliases].includes(short);
  return origin === "plugin" && others.some((other) => other.origin === "user" && takesIt(other));
}

/** A greedy flag is shown with a space, since after "=" it takes nothing more. */
function valueLabel({ value, placeholder, greedy, verbatim, type }: FlagDescription): string {
  if (value === "none") return "";
  const word = `<${placeholder}>${greedy && type.list ? "..." : ""}`;
  if (value === "optional") return greedy || verbatim ? ` [${word}]` : `[=${word}]`;
  return greedy && type.list ? ` ${word}` : `=${word}`;
}

function descriptionOf(flag: FlagDescription, { style, constraints = [] }: Surroundings): string {
  return withNotes(flag.description, [
    flag.required && "required",
    ...constraints.map((constraint) => constraintNote(flag.name, constraint, style)),
    valuesNote(flag.type),
    (flag.type.list || flag.type.kind === "count") && !flag.once && "repeatable",
    flag.default && `default: ${escapeControls(flag.default)}`,
    flag.env && `env: ${flag.env}`,
    deprecatedNote(flag.deprecated),
  ]);
}

function constraintNote(name: string, { kind, flags }: ConstraintDescription, style?: Style): string | false {
  const others = flags.flatMap((one) => (one === name ? [] : style ? spell(one, style) : one));
  if (!others.length || !(kind === "requires" ? flags[0] === name : flags.includes(name))) return false;
  if (kind === "exclusive") return `not with ${others.join(" or ")}`;
  return kind === "atLeastOne" ? `required without ${others.join(" or ")}` : `needs ${others.join(" and ")}`;
}
