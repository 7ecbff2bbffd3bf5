import {
  CST,
  isCollection,
  isMap,
  isNode,
  isPair,
  isScalar,
  isSeq,
  Lexer,
  parseAllDocuments,
  type Node,
  type Pair,
  type YAMLMap,
} from "yaml";
import { isPlainObject, type ConfigValue } from "../formats/data.js";
import { isBlankNode } from "../formats/yaml-expansion.js";
import { inline, quoted, type Spelling } from "./literal.js";
import { nest, type Members, type Outline, type Path } from "./outline.js";
import { at, Page } from "./page.js";
import type { Span, Splice } from "./source-text.js";

const YAML_SPELLING: Spelling = { string: scalar, key: (name) => `${scalar(name)}: ` };

/** Finds the keys and tables of a YAML text. */
export function outlineYaml(text: string): Outline {
  const page = new Page(text, commentsIn(text));
  const step = /^ +(?=[^\s#])/m.exec(text)?.[0] ?? "  ";
  const outline: Outline = { entries: [], tables: [] };

  /** What follows the colon of a key at this indentation. */
  const block = (data: ConfigValue, indent: string): string =>
    isPlainObject(data) && Object.keys(data).length
      ? `\n${lines(data, indent + step)}`
      : ` ${inline(data, YAML_SPELLING)}`;
  const lines = (table: ConfigValue, indent: string): string =>
    Object.entries(table as Record<string, ConfigValue>)
      .map(([key, item]) => `${indent}${scalar(key)}:${block(item, indent)}`)
      .join("\n");

  const colonEnd = ({ key }: Pair): number => text.indexOf(":", rangeOf(key).end) + 1;
  /** Where the last character of a node ends. A block's own range goes on over the comments after it. */
  const endOf = (node: unknown): number => {
    if (isPair(node)) return isNode(node.value) && !isBlankNode(node.value) ? endOf(node.value) : colonEnd(node);
    if (isCollection(node) && !node.flow) return endOf(node.items.at(-1));
    const { end } = rangeOf(node);
    return text[end - 1] === "\n" ? end - 1 : end;
  };

  const replace = (pair: Pair, data: ConfigValue, isFlow: boolean): Splice[] => {
    const { start } = rangeOf(pair.key);
    const { value } = pair;
    const end = endOf(pair);
    const isBlock = isCollection(value) && !value.flow;
    if (isSeq(value) && isBlock && Array.isArray(data) && data.length) {
      const first = rangeOf(value).start;
      const items = data.map((item: ConfigValue) => `- ${inline(item, YAML_SPELLING)}`);
      return page.swap(start, { start: first, end }, items.join(`\n${page.indentAt(first)}`));
    }
    const anchor = isNode(value) && value.anchor ? ` &${value.anchor}` : "";
    const written = isFlow ? ` ${inline(data, YAML_SPELLING)}` : block(data, page.indentAt(start));
    const isOnKeysLine = isNode(value) && !value.tag && !isBlankNode(value) && !isBlock && written.startsWith(" ");
    if (isOnKeysLine) return page.swap(start, { start: rangeOf(value).start, end }, written.slice(1));
    return page.swap(start, { start: colonEnd(pair), end }, anchor + written);
  };

  const walk = (map: YAMLMap, path: Path, owner?: { pair: Pair; isFlow: boolean }): void => {
    const isFlow = !!map.flow;
    const braces = {
      ...rangeOf(map),
      members: map.items.map((pair) => ({ start: rangeOf(pair.key).start, end: endOf(pair) })),
    };
    const last = braces.members.at(-1);
    const add = (between: Path, members: Members): Splice[] => {
      const added = nest(between, members);
      const inFlow = (): string[] =>
        Object.entries(added).map(([key, item]) => YAML_SPELLING.key(key) + inline(item, YAML_SPELLING));
      if (!last && owner) return replace(owner.pair, added, owner.isFlow);
      if (isFlow || !last) return page.addMembers(braces, inFlow);
      return [at(page.lineEnd(last.end), `\n${lines(added, page.indentAt(last.start))}`)];
    };
    outline.tables.push({ path, add });
    for (const [index, member] of braces.members.entries()) {
      const pair = map.items[index] as Pair;
      if (!isScalar(pair.key)) continue;
      const own = [...path, pair.key.source ?? ""];
      const remove = (): Splice[] => {
        if (isFlow) return page.cutMember(braces, member);
        // With no key left, the table would be read as a key with no value.
        return owner && map.items.length === 1 ? replace(owner.pair, {}, false) : page.cut(member);
      };
      outline.entries.push({ path: own, remove, replace: (data) => replace(pair, data, isFlow) });
      if (isMap(pair.value)) walk(pair.value, own, { pair, isFlow });
    }
  };

  /** A text with no table may still have the marks of a document, and the key must stand inside the first. */
  const addFirst = (entry: string): Splice[] => {
    const marks = [...text.matchAll(/^(---|\.\.\.)(?=\s|$)/gm)];
    const end = marks.find(([mark], index) => index > 0 || mark === "...");
    return end ? [at(end.index, `${entry}\n`)] : page.append(entry);
  };

  const root = parseAllDocuments(text, { schema: "failsafe", uniqueKeys: false })
    .map(({ contents }): unknown => contents)
    .find(isMap);
  if (root) walk(root, []);
  else outline.tables.push({ path: [], add: (between, members) => addFirst(lines(nest(between, members), "")) });
  return outline;
}

function rangeOf(node: unknown): Span {
  const [start = 0, end = 0] = (node as Node).range ?? [];
  return { start, end };
}

/** A string needs no quotes if every reader of YAML takes it as a string. */
function scalar(text: string): string {
  const isPlain = /^[a-z_/][\w./-]*$/i.test(text) && !/^(true|false|null|yes|no|on|off|y|n)$/i.test(text);
  return isPlain ? text : quoted(text);
}

function commentsIn(text: string): Span[] {
  const comments: Span[] = [];
  let offset = 0;
  let previous = "";
  for (const token of new Lexer().lex(text)) {
    const isText = previous === CST.SCALAR;
    if (!isText && token.startsWith("#")) comments.push({ start: offset, end: offset + token.length });
    // These three marks stand for no character of the text.
    if (isText || ![CST.SCALAR, CST.DOCUMENT, CST.FLOW_END].includes(token)) offset += token.length;
    previous = token;
  }
  return comments;
}
