import {
  isAlias,
  isMap,
  isScalar,
  isSeq,
  Lexer,
  parseDocument,
  Parser,
  visit,
  type Document,
  type Node,
  type YAMLMap,
} from "yaml";
import { checkDepth, DEEPEST, isTable, LARGEST, overLimit, syntaxError, type Table, type Value } from "./document.js";

const MOST_TOKENS = 100_000;
const BOOLEANS = new Map([
  ["true", true],
  ["false", false],
]);

/** Reads YAML with every scalar as the text that was typed, so that `1.10` and `no` stay as they are. */
export function parseYaml(source: string): Value {
  measure(source);
  // The parser's own check for repeated keys is quadratic, and its messages quote the file.
  const document = parseDocument(source, {
    schema: "failsafe",
    customTags: ["null"],
    uniqueKeys: false,
    prettyErrors: false,
  });
  const fault = (offset: number, cause: string): Error =>
    syntaxError(source.slice(0, offset).split("\n").length, cause);
  const [error] = document.errors;
  if (error)
    throw fault(
      error.pos[0],
      error.code === "MULTIPLE_DOCS" ? "a second document starts; keep one" : error.message.replace(/: .*/s, ""),
    );
  const lost = document.warnings.find(({ code, pos }) => code === "TAG_RESOLVE_FAILED" && source[pos[0] + 1] !== "!");
  if (lost) throw fault(lost.pos[0], 'a value that starts with "!" needs quotes');
  return new Expansion(document, (node, cause) => fault(node.range?.[0] ?? 0, cause)).convert(document.contents, 1);
}

/** Refuses a file past the limits before the parser, which has none, can spend time or stack on it. */
function measure(source: string): void {
  const parser = new Parser();
  let tokens = 0;
  for (const lexeme of new Lexer().lex(source)) {
    if (++tokens > MOST_TOKENS) throw overLimit("it has over 100,000 YAML tokens");
    Array.from(parser.next(lexeme));
    // The stack also holds the document and the current scalar.
    checkDepth(parser.stack.length - 2);
  }
}

/** Follows aliases and merges, and counts what they expand to. */
class Expansion {
  readonly #targets = new Map<unknown, Node>();
  readonly #fault: (node: Node, cause: string) => Error;
  #nodes = 0;
  #characters = 0;

  constructor(document: Document, fault: (node: Node, cause: string) => Error) {
    this.#fault = fault;
    const anchors = new Map<string, Node>();
    visit(document, {
      Value: (_key, node) => {
        if (node.anchor) anchors.set(node.anchor, node);
      },
      Alias: (_key, alias) => {
        const target = anchors.get(alias.source);
        if (!target) throw fault(alias, 'an alias has no anchor; a value that starts with "*" needs quotes');
        this.#targets.set(alias, target);
      },
    });
  }

  convert(written: unknown, depth: number): Value {
    const node = isAlias(written) ? this.#targets.get(written) : written;
    if (isScalar(node)) this.#characters += node.source?.length ?? 0;
    if (++this.#nodes > MOST_TOKENS || this.#characters > LARGEST || (isAlias(written) && depth > DEEPEST + 1)) {
      throw overLimit("its aliases form a cycle, or expand past the limits of a file");
    }
    if (isScalar(node))
      return node.value === null
        ? null
        : {
            text: node.source!,
            boolean: node.type === "PLAIN" && !node.tag ? BOOLEANS.get(node.source!.toLowerCase()) : undefined,
          };
    if (isSeq(node) || isMap(node)) checkDepth(depth);
    if (isSeq(node)) return node.items.map((item) => this.convert(item, depth + 1));
    return isMap(node) ? this.#table(node, depth) : null;
  }

  #table(map: YAMLMap, depth: number): Table {
    const entries: Table["entries"] = [];
    const merged: Value[] = [];
    for (const { key, value } of map.items) {
      const name = isAlias(key) ? this.#targets.get(key) : key;
      if (!isScalar(name)) throw this.#fault(map, "a key must be plain text");
      this.#characters += name.source!.length;
      const converted = this.convert(value, depth + 1);
      if (name.source === "<<" && name.type === "PLAIN") merged.push(converted);
      else entries.push([name.source!, converted]);
    }
    const taken = new Set(entries.map(([key]) => key));
    for (const table of merged.flat()) {
      if (!isTable(table)) throw this.#fault(map, "<< merges only tables");
      for (const entry of table.entries) if (!taken.has(entry[0]) && taken.add(entry[0])) entries.push(entry);
    }
    return { entries };
  }
}
