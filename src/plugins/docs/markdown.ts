import type { Row } from "../../flags/rows.js";
import type { Block } from "../../help/layout.js";
import type { ProgramDescription } from "../../index.js";
import { tidy } from "../../text/escape.js";
import { paragraphsOf, sectionsOf } from "./sections.js";

/** The reference as Markdown. */
export function renderMarkdown(program: ProgramDescription): string {
  const parts = sectionsOf(program).flatMap(({ title, blocks }, index) => [
    `${index ? "##" : "#"} ${escape(title)}`,
    ...blocks.flatMap(renderBlock),
  ]);
  return `${parts.join("\n\n")}\n`;
}

function renderBlock({ heading = "", usage, text, rows, verbatim }: Block): string[] {
  if (rows) return [table(heading.slice(0, -1), rows)];
  if (text) return paragraphsOf(text).map(paragraph);
  return [...(heading ? [heading] : []), fenced((usage ?? verbatim ?? []).join("\n"))];
}

function table(title: string, rows: readonly Row[]): string {
  const lines = rows.map(
    ({ label, text }) => `| ${code(label).replaceAll("|", "\\|")} | ${escape(text).replaceAll("\n", "<br>")} |`,
  );
  return [`| ${escape(title)} | Description |`, "| --- | --- |", ...lines].join("\n");
}

/** A paragraph whose author indented all of it is shown as typed. */
function paragraph(text: string): string {
  if (/^( {2}.*\n?)+$/.test(text)) return fenced(text);
  return escape(text)
    .replace(/^ +| +$/gm, "")
    .replace(/^(\d*)([-+=.)])/gm, "$1\\$2");
}

function escape(text: string): string {
  return tidy(text)
    .replace(/[\\`*_[\]|~#$]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

function code(text: string): string {
  const ticks = ticksAround(text, 1);
  const padding = text.includes("`") ? " " : "";
  return ticks + padding + tidy(text).replaceAll("\n", " ") + padding + ticks;
}

function fenced(text: string): string {
  const ticks = ticksAround(text, 3);
  return `${ticks}text\n${tidy(text)}\n${ticks}`;
}

/** A run of backticks that is longer than any in the text. */
function ticksAround(text: string, fewest: number): string {
  return "`".repeat([...text.matchAll(/`+/g)].reduce((most, [run]) => Math.max(most, run.length + 1), fewest));
}
