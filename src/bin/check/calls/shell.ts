// Finds the calls of a program in a piece of shell.
import { parse, type CommandArgument, type SyntaxNode, type WordPart } from "unbash";
import { walk } from "../../project/syntax.js";
import { ELISION, maskPlaceholders, maskWord, UNKNOWN } from "./placeholders.js";
import { lineFinder, type Snippet } from "./snippet.js";

/** One call of the program. */
export interface Call {
  /** The words after the program's name, with their unknown parts masked. */
  readonly words: readonly string[];
  readonly line: number;
  /** The line where the statement that holds it starts. */
  readonly statementLine: number;
  readonly isOpenEnded: boolean;
}

/** The calls in a text, and the lines that could not be parsed. */
export interface Reading {
  readonly found: Call[];
  readonly unread: { readonly line: number; readonly reason: string }[];
}

/** The programs that run another, each with its options that take a value. */
const WRAPPERS = new Map([
  ["sudo", ["-u", "-g", "-h", "-p", "-C", "-D", "-R", "-T", "-U", "--user", "--group", "--chdir"]],
  ["env", ["-u", "-C", "--unset", "--chdir"]],
  ["npx", ["-p", "-w", "-c", "--package", "--workspace", "--call"]],
  ["bunx", ["-p", "--package"]],
  ["exec", ["-a"]],
  ["nohup", []],
]);

/** Reads a snippet. After a line that cannot be parsed, it starts again at the next. */
export function callsIn(snippet: Snippet, name: string): Reading {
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
        const words = wordsAfterName(args, name);
        const isOpenEnded = !!snippet.isOpenEnded && !rest.slice(end).trim();
        if (words && isSound(end))
          reading.found.push({ words, line: lineAt(pos), statementLine: lineAt(statement.pos), isOpenEnded });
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

/** The program's words, if this command is a call of it. */
function wordsAfterName([first = "", ...others]: readonly string[], name: string): string[] | undefined {
  const command = first.replace(/^.*\//, "");
  if (command === name || command.startsWith(`${name}@`)) return others.map(maskWord);
  const takesValue = WRAPPERS.get(command);
  if (!takesValue) return undefined;
  let index = 0;
  while (/^-|^\w+=/.test(others[index] ?? "")) index += takesValue.includes(others[index] ?? "") ? 2 : 1;
  return wordsAfterName(others.slice(index), name);
}
