import type { Block } from "../../help/layout.js";
import type { ProgramDescription } from "../../index.js";
import { tidy } from "../../text/escape.js";
import { Scope } from "../shared/scope.js";
import { paragraphsOf, sectionsOf } from "./sections.js";

// A formatter would turn these into typographic marks, or read them as its own syntax.
const GLYPHS: Partial<Record<string, string>> = {
  "\\": "\\e",
  "-": "\\-",
  '"': "\\(dq",
  "'": "\\(aq",
  "`": "\\(ga",
  "^": "\\(ha",
  "~": "\\(ti",
};

/** The reference as a page of manual section 1. */
export function renderMan(program: ProgramDescription, date: string): string {
  const { name, version, summary } = program;
  const [first, ...others] = sectionsOf(new Scope(program));
  const lines = [
    `.TH ${argument(name.toUpperCase())} 1 "${date.replace(/[^\d-]/g, "")}" ${argument(`${name} ${version}`)}`,
    ".SH NAME",
    ...filled(`${name} - ${summary || "a command-line program"}`),
    ...first!.blocks.flatMap((block) => [`.SH ${argument(titleOf(block))}`, ...renderBlock(block)]),
    ...(others.length ? [".SH REFERENCE"] : []),
    ...others.flatMap(({ title, blocks }) => [
      `.SS ${argument(title)}`,
      ...blocks.flatMap((block, index) => [
        ...(index ? [".PP"] : []),
        ...(block.heading ? filled(block.heading) : []),
        ...renderBlock(block),
      ]),
    ]),
  ];
  return `${lines.join("\n")}\n`;
}

function titleOf({ heading, usage }: Block): string {
  return heading?.slice(0, -1).toUpperCase() ?? (usage ? "SYNOPSIS" : "DESCRIPTION");
}

function renderBlock({ usage, text, rows, verbatim }: Block): string[] {
  if (rows) return rows.flatMap((row) => [".TP", `.B ${argument(row.label)}`, ...filled(row.text)]);
  if (!text) return unfilled((usage ?? verbatim ?? []).join("\n"));
  return paragraphsOf(text).flatMap((one, index) => [
    ...(index ? [".PP"] : []),
    ...(/^ {2}/m.test(one) ? unfilled(one) : filled(one)),
  ]);
}

/** Running text, in source lines of the length that the linter likes. Each item of a list starts a line of its own. */
function filled(text: string): string[] {
  return text.split(/\r?\n(?= *(?:[-*\u2022]|\d+[.)]) )/).flatMap((item, index) => {
    // A hyphen in a URL would look like a part of it.
    const escaped = escape(item)
      .replace(/\s+/g, " ")
      .replace(/[^ ]+/g, (word) => (/:\/\/|^www\./.test(word) ? `\\%${word}` : word));
    const lines = escaped.match(/\S.{0,75}(?= |$)|\S+/g) ?? [];
    return [...(index ? [".br"] : []), ...lines.map(asText)];
  });
}

function unfilled(text: string): string[] {
  return [".nf", ...escape(text).split("\n").map(asText), ".fi"];
}

/** A line that starts with a dot would be a request. */
function asText(line: string): string {
  return line.trimEnd().replace(/^(?=\.|$)/, "\\&");
}

function argument(text: string): string {
  return `"${escape(text).replaceAll("\n", " ")}"`;
}

function escape(text: string): string {
  return tidy(text).replace(/[\\"'`^~-]|[^\n -~]/gu, (character) => {
    return GLYPHS[character] ?? `\\[u${character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, "0")}]`;
  });
}
