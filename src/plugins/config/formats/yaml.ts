import { Composer, Lexer, Parser, type CST, type YAMLError } from "yaml";
import { lineAt, syntaxError } from "../../../text/decode.js";
import { checkDepth, overLimit, type Document } from "./document.js";
import { Expansion, isBlankNode } from "./yaml-expansion.js";

const MOST_TOKENS = 100_000;
const QUOTE_IT = "a value that starts with a character such as !, &, @ or % needs quotes";

// The parser's own messages may quote the file, which may hold a secret.
const CAUSES: Partial<Record<YAMLError["code"], string>> = {
  BAD_ALIAS: QUOTE_IT,
  BAD_DQ_ESCAPE: "a backslash in double quotes escapes nothing; double it, or use single quotes",
  BAD_INDENT: "the indentation does not fit, or a bracket is not closed",
  BAD_SCALAR_START: QUOTE_IT,
  BLOCK_AS_IMPLICIT_KEY: 'a key stands inside a value; indent it as its neighbours, or quote a value that holds ": "',
  MISSING_CHAR: "a quote, a bracket, a colon, a comma or a space is missing",
  MULTILINE_IMPLICIT_KEY: 'a key has no ": " after it',
  MULTIPLE_ANCHORS: QUOTE_IT,
  MULTIPLE_TAGS: QUOTE_IT,
  TAB_AS_INDENT: "a tab is used to indent; use spaces",
  TAG_RESOLVE_FAILED: QUOTE_IT,
  UNEXPECTED_TOKEN: "there is text where none is expected; a value with punctuation in it needs quotes",
};

/** Reads YAML with every scalar as the text that was typed, so that `1.10` and `no` stay as they are. */
export function parseYaml(source: string): Document {
  // The parser's own check for repeated keys is quadratic.
  const composer = new Composer({ schema: "failsafe", customTags: ["null"], uniqueKeys: false });
  const documents = [...composer.compose(tokensOf(source), true, source.length)];
  const [error] = documents.flatMap(({ errors }) => errors);
  if (error)
    throw syntaxError(
      lineAt(source, error.pos[0]),
      CAUSES[error.code] ?? error.code.toLowerCase().replaceAll("_", " "),
    );
  const [first, second] = documents.filter(({ contents }) => contents && !isBlankNode(contents));
  if (second) throw syntaxError(lineAt(source, second.range[0]), "a second document starts; keep one");
  return { root: first ? new Expansion(first, MOST_TOKENS).convert(first.contents, 1) : null };
}

/** Refuses a file past the limits before the parser, which has none, can spend time or stack on it. */
function tokensOf(source: string): CST.Token[] {
  const parser = new Parser();
  const tokens: CST.Token[] = [];
  let count = 0;
  for (const lexeme of new Lexer().lex(source)) {
    if (++count > MOST_TOKENS) throw overLimit("it has over 100,000 YAML tokens");
    tokens.push(...parser.next(lexeme));
    // The stack also holds the document and the current scalar.
    checkDepth(parser.stack.length - 2);
  }
  return [...tokens, ...parser.end()];
}
