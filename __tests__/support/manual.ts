// Reads the pages of the manual. CONTRIBUTING.md says what each kind of block means.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "./files.js";

export const PAGES = [
  "README.md",
  ...readdirSync(join(ROOT, "docs"), { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".md"))
    .map((name) => `docs/${name}`),
];

export function blocksOf(page: string, ...languages: string[]) {
  return [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w*)\n(.*?)^```$/gms)]
    .map(([, language, text]) => ({ language, text }))
    .filter(({ language }) => !languages.length || languages.includes(language));
}

/** The file that a block's first line names. JSON has no comments, so it loses that line. */
export function fileOf({ text }: { text: string }) {
  const [line, name] = /^(?:\/\/|#|<!--) (\S*\.\w+)(?: -->)?\n/.exec(text) ?? [];
  return name ? { name, text: name.endsWith(".json") ? text.slice(line!.length) : text } : undefined;
}

/** Each line that a block types, with a matcher for what it prints. A line of three dots stands for any lines. */
export function stepsOf({ text }: { text: string }) {
  return text
    .split(/^\$ /m)
    .slice(1)
    .map((step) => {
      const [line] = step.split("\n", 1);
      const output = step.slice(line.length + 1);
      const pieces = output.split(/^\.\.\.\n/m).map((piece) => piece.replace(/[^\w\s]/g, "\\$&"));
      return {
        line,
        output: pieces.length > 1 ? expect.stringMatching(new RegExp(`^${pieces.join("[^]*")}$`)) : output,
      };
    });
}
