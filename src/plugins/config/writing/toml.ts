import { TomlDocument } from "@decimalturn/toml-patch";
import { inline, quoted, type Spelling } from "./literal.js";
import type { Members, Outline, Path } from "./outline.js";
import { at, Page, type Braces } from "./page.js";
import type { Span, Splice } from "./source-text.js";

/** The part of toml-patch's syntax tree that is used here. Its package does not export the types. */
interface Node {
  readonly type: string;
  readonly loc: Record<"start" | "end", { readonly line: number; readonly column: number }>;
  readonly items?: readonly Node[];
  readonly item?: Node;
}
interface Pair extends Node {
  readonly key: { readonly value: string[] };
  readonly value: Node;
}
interface Section extends Node {
  readonly key: Node & { readonly item: { readonly value: string[] } };
}

const TOML_SPELLING: Spelling = { string: quoted, key: (name) => `${dotted([name])} = ` };

/** Finds the keys and tables of a TOML text. */
export function outlineToml(text: string): Outline {
  const blocks = new TomlDocument(text).cst as unknown as Node[];
  const lineStarts = [0, ...Array.from(text.matchAll(/\n/g), ({ index }) => index + 1)];
  const offsetOf = ({ line, column }: Node["loc"]["start"]): number => (lineStarts[line - 1] ?? 0) + column;
  const spanOf = ({ loc }: Node): Span => ({ start: offsetOf(loc.start), end: offsetOf(loc.end) });
  const page = new Page(text, blocks.flatMap(commentsIn).map(spanOf));
  const outline: Outline = { entries: [], tables: [] };

  const addPair = (pair: Pair, above: Path, remove: () => Splice[]): void => {
    const path = [...above, ...pair.key.value];
    const value = spanOf(pair.value);
    outline.entries.push({
      path,
      remove,
      replace: (data) => page.swap(spanOf(pair).start, value, inline(data, TOML_SPELLING)),
    });
    if (pair.value.type !== "InlineTable") return;
    const pairs = pairsIn(pair.value.items?.map((one) => one.item ?? one));
    const braces: Braces = { ...value, members: pairs.map(spanOf) };
    outline.tables.push({
      path,
      add: (between, members) => page.addMembers(braces, () => statements(between, members)),
    });
    for (const [index, member] of braces.members.entries())
      addPair(pairs[index] as Pair, path, () => page.cutMember(braces, member));
  };

  const addHeader = (path: Path, lines: readonly string[]): Splice[] => {
    const gap = text.trim() && !text.endsWith("\n\n") ? "\n" : "";
    return page.append([`${gap}[${dotted(path)}]`, ...lines].join("\n"));
  };

  const addSection = (path: Path, pairs: readonly Pair[], header?: Node): void => {
    const add = (between: Path, members: Members): Splice[] => {
      // A table that dotted keys have begun cannot get a header.
      const sibling = pairs.findLast(({ key }) => key.value[0] === between[0]);
      if (between.length && !sibling) return addHeader([...path, ...between], statements([], members));
      const lines = statements(between, members);
      const before = sibling ?? pairs.at(-1) ?? header;
      if (before) {
        const { start, end } = spanOf(before);
        return [at(page.lineEnd(end), lines.map((line) => `\n${page.indentAt(start)}${line}`).join(""))];
      }
      const first = blocks.find(({ type }) => type !== "Comment");
      if (!first) return page.append(lines.join("\n"));
      return [at(aboveComments(text, page.lineStart(spanOf(first).start)), `${lines.join("\n")}\n\n`)];
    };
    outline.tables.push({ path, add });
    for (const pair of pairs) addPair(pair, path, () => page.cut(spanOf(pair)));
  };

  addSection([], pairsIn(blocks));
  for (const { key, items } of blocks.filter(({ type }) => type.startsWith("Table")) as Section[]) {
    outline.entries.push({ path: key.item.value, remove: () => page.cut(spanOf(key)) });
    addSection(key.item.value, pairsIn(items), key);
  }
  return outline;
}

/** The comments right above a header belong to it, unless they start the file, where an editor looks for `#:schema`. */
function aboveComments(text: string, headerStart: number): number {
  const lines = text.slice(0, headerStart).split("\n").slice(0, -1);
  while (/^\s*#(?!:schema|!)/.test(lines.at(-1) ?? "")) lines.pop();
  return lines.reduce((length, line) => length + line.length + 1, 0);
}

function pairsIn(nodes: readonly Node[] = []): Pair[] {
  return nodes.filter((node): node is Pair => node.type === "KeyValue");
}

function commentsIn(node: Node): Node[] {
  if (node.type === "Comment") return [node];
  const inner = node.type === "KeyValue" ? (node as Pair).value : node.item;
  return (inner ? [inner] : (node.items ?? [])).flatMap(commentsIn);
}

function statements(between: Path, members: Members): string[] {
  return Object.entries(members).map(([key, data]) => `${dotted([...between, key])} = ${inline(data, TOML_SPELLING)}`);
}

function dotted(keys: Path): string {
  return keys.map((key) => (/^[\w-]+$/.test(key) ? key : quoted(key))).join(".");
}
