import type { Row } from "../../flags/describing/rows.js";
import type { Block } from "../../help/layout.js";
import { tidy } from "../../text/escape.js";
import { paragraphsOf, type Section } from "./sections.js";

/** Some sections as Markdown. The first one's title is the page's, unless all are to stand under `heading`. */
export function renderMarkdown(sections: readonly Section[], heading?: string): string {
  const parts = sections.flatMap(({ title, blocks }, index) => [
    `${heading ?? (index ? "##" : "#")} ${escapeMarkdown(title)}`,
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
    ({ label, text }) =>
      `| ${inlineCode(label).replaceAll("|", "\\|")} | ${escapeMarkdown(text).replaceAll("\n", "<br>")} |`,
  );
  return [`| ${escapeMarkdown(title)} | Description |`, "| --- | --- |", ...lines].join("\n");
}

/** A paragraph whose author indented all of it is shown as typed. */
function paragraph(text: string): string {
  if (/^( {2}.*\n?)+$/.test(text)) return fenced(text);
  return escapeMarkdown(text)
    .replace(/^ +| +$/gm, "")
    .replace(/^(\d*)([-+=.)])/gm, "$1\\$2");
}

/** A text that Markdown shows as it is. */
export function escapeMarkdown(text: string): string {
  return tidy(text)
    .replace(/[\\`*_[\]|~#$]/g, "\\$&")
    .replaceAll("&", "&amp;")
    .replaceAll("<", "&lt;")
    .replaceAll(">", "&gt;");
}

/** A text as inline code. */
export function inlineCode(text: string): string {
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
