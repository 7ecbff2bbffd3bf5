// Finds the calls of a program in a piece of shell.
import { parse, type CommandArgument, type SyntaxNode, type WordPart } from "unbash";
import { ELISION, maskAlternatives, maskPlaceholders, maskWord, UNKNOWN } from "../../placeholders.js";
import { walk } from "../../project/syntax.js";
import type { Identity } from "../identity.js";
import { wordsOfCall } from "./runners.js";
import { lineFinder, type Snippet } from "./snippet.js";

/** One call of the program. */
export interface Call {
  /** The words after the program's name, with their unknown parts masked. */
  readonly words: readonly string[];
  readonly line: number;
  /** The line where the statement that holds it starts. */
  readonly statementLine: number;
  readonly isOpenEnded: boolean;
  readonly isInline: boolean;
}

/** The calls in a text, and the lines that could not be parsed. */
export interface Reading {
  readonly found: Call[];
  readonly unread: { readonly line: number; readonly reason: string }[];
}

/** Reads a snippet. After a line that cannot be parsed, it starts again at the next. */
export function callsIn(snippet: Snippet, identity: Identity): Reading {
  const reading: Reading = { found: [], unread: [] };
  const text = maskPlaceholders(snippet.text);
  const lineInText = lineFinder(text);
  for (let start = 0; start < text.length;) {
    const lineAt = (offset: number): number => snippet.line - 1 + lineInText(start + offset);
    const rest = text.slice(start);
    const script = parse(rest);
    const [error] = (script.errors ?? []).toSorted((a, b) => a.pos - b.pos);
    const brokenLine = error ? lineAt(Math.min(error.pos, rest.length - 1)) : Infinity;
    const isSound = (end: number): boolean => lineAt(end - 1) < brokenLine;

    for (const statement of script.commands.filter(({ pos }) => lineAt(pos) < brokenLine)) {
      // The parser works some members out only when it is asked for them, as JSON does.
      for (const { args, pos, end } of commandsIn(JSON.parse(JSON.stringify(statement)))) {
        const isInline = !!snippet.isInline;
        const words = wordsOfCall(args, identity)?.map((word) => maskWord(isInline ? maskAlternatives(word) : word));
        const isOpenEnded = !!snippet.isOpenEnded && !rest.slice(end).trim();
        if (words && isSound(end))
          reading.found.push({ words, line: lineAt(pos), statementLine: lineAt(statement.pos), isOpenEnded, isInline });
      }
    }
    if (!error) break;
    reading.unread.push({ line: brokenLine, reason: `it is not valid shell (${error.message})` });
    start = text.indexOf("\n", start + error.pos) + 1 || Infinity;
  }
  return reading;
}

/** The simple commands of a tree. One in escaped backticks has no positions in the text, and takes those around it. */
function commandsIn(tree: unknown): { args: string[]; pos: number; end: number }[] {
  const commands: ReturnType<typeof commandsIn> = [];
  walk<SyntaxNode>(tree, (node) => {
    if (node.type === "Command" && node.name) {
      const args = node.suffix.flatMap((word) => (word.type === "Word" || word.type === "Assignment" ? word : []));
      commands.push({ args: [node.name, ...args].map(textOf), pos: node.name.pos, end: node.end });
    }
    if (node.type !== "CommandExpansion" || node.script?.source === undefined) return node.type !== "HereDoc";
    commands.push(...commandsIn(node.script).map(({ args }) => ({ args, pos: node.pos, end: node.end })));
    return false;
  });
  return commands;
}

function textOf(word: CommandArgument): string {
  if (word.type === "Assignment") return UNKNOWN;
  return word.parts?.map(textOfPart).join("") ?? word.value;
}

function textOfPart(part: WordPart): string {
  if (part.type === "Literal" || part.type === "SingleQuoted" || part.type === "AnsiCQuoted") return part.value;
  if (part.type === "DoubleQuoted") return part.parts.map(textOfPart).join("");
  return /^\$\{?[@*]|\[[@*]\]/.test(part.text) ? ELISION : UNKNOWN;
}
