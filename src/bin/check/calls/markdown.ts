import { Lexer, type MarkedToken } from "marked";
import { wordsOf } from "../../../text/words.js";
import { walk } from "../../project/syntax.js";
import { runsPackages } from "./runners.js";
import { lineFinder, type Snippet } from "./snippet.js";
import { withoutTags } from "./tags.js";

const SHELLS = ["sh", "bash", "zsh", "shell", "shellscript"];
const CONSOLES = ["console", "shell-session", "shellsession", "sh-session", "terminal"];
const PLAIN = ["", "text", "txt"];
/** As in `$ `, `(venv) $ ` and `me@host:~/src$ `. */
const PROMPT = /^\s*(\(\S+\) )?(\S*@\S+ ?|[~/]\S* ?)?[$%\u276f] /;

/** A heading of help, or a row that lists a flag with its letter. */
const HELP =
  /^\s*(usage:|(global )?(options|flags|commands|arguments):\s*$|-\w, --\w)|^(usage|flags|options|commands)$/i;

/** The shell in the fenced blocks of a page, and its inline code that starts with one of these names, or with `npx` or its like. */
export function snippetsOfMarkdown(page: string, names: readonly string[]): Snippet[] {
  const text = withoutTags(page);
  const lineAt = lineFinder(text);
  const snippets: Snippet[] = [];
  let offset = 0;
  // The lexer gives no positions, and strips the marks of lists and quotes, so each line is searched for in turn.
  const seek = (raw: string): number => {
    const [first = ""] = raw.trim().split(/[\n|\t]/);
    const at = text.indexOf(first, offset);
    if (at >= 0) offset = at + first.length;
    return lineAt(at < 0 ? offset : at);
  };

  for (const block of Lexer.lex(text)) {
    const start = offset;
    const openings = [lineAt(start)];
    walk<MarkedToken>(block, (token) => {
      if (token.type === "code") {
        const line = seek(token.raw);
        for (const later of token.raw.trim().split("\n").slice(1)) seek(later);
        if (token.codeBlockStyle) return;
        for (const one of shellOfBlock(token.text, token.lang ?? ""))
          snippets.push({ ...one, line: line + 1 + one.line, openings: [...openings, line] });
      } else if (token.type === "codespan") {
        const line = seek(token.raw);
        const code = token.text.replace(PROMPT, "");
        if (isInlineCall(code, names)) snippets.push({ text: code, line, openings, isOpenEnded: true, isInline: true });
      }
    });
    if (text.startsWith(block.raw, start)) offset = start + block.raw.length;
  }
  return snippets;
}

/** What follows the name may be a version, as the program prints it. */
function isInlineCall(code: string, names: readonly string[]): boolean {
  const [first = "", second = ""] = wordsOf(code);
  return runsPackages(first) || (names.includes(first) && !/^v?\d+\.\d/.test(second));
}

/** Lines count from 0. A block that shows a prompt shows output too, whatever its language. */
function shellOfBlock(text: string, info: string): Pick<Snippet, "text" | "line" | "foreign">[] {
  const language = /^[\w-]*/.exec(info.toLowerCase())?.[0] ?? "";
  const lines = text.split("\n");
  if (SHELLS.includes(language) && !lines.some((line) => PROMPT.test(line))) {
    const isHelp = lines.some((line) => HELP.test(line)) && !/<<-? ?['"]?\w/.test(text);
    return [isHelp ? { text, line: 0, foreign: "help" } : { text: withoutQuotedProse(lines), line: 0 }];
  }
  return [...SHELLS, ...CONSOLES, ...PLAIN].includes(language) ? typedLines(lines) : [];
}

/** No one starts a command with a redirection, so such a line is a remark, unless it continues the line before. */
function withoutQuotedProse(lines: readonly string[]): string {
  return lines.map((line, index) => (/^\s*>/.test(line) && !lines[index - 1]?.endsWith("\\") ? "" : line)).join("\n");
}

/** What was typed at each prompt, with the lines that continue it. */
function typedLines(lines: readonly string[]): Pick<Snippet, "text" | "line">[] {
  const typed: { text: string; line: number }[] = [];
  let open: { text: string; line: number } | undefined;
  let delimiter: string | undefined;
  for (const [line, text] of lines.entries()) {
    if (delimiter) {
      if (text.replace(/^>/, "").trim() === delimiter) delimiter = undefined;
      continue;
    }
    if (PROMPT.test(text)) typed.push((open = { text: text.replace(PROMPT, ""), line }));
    else if (open) open.text += `\n${text.replace(/^> /, "")}`;
    else continue;
    delimiter = /(?<!<)<<-? ?['"]?(\w+)/.exec(text)?.[1];
    if (!/(\\|\||&&)$/.test(text)) open = undefined;
  }
  return typed;
}
