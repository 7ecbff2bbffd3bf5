import * as YAML from "yaml";
import {
  checkDepth,
  DEEPEST,
  isList,
  isTable,
  LARGEST,
  overLimit,
  type Fault,
  type Table,
  type Value,
} from "./document.js";

const STANDARD = "tag:yaml.org,2002:";
const STANDARD_TAGS = /^(str|int|float|bool|null|binary|timestamp|merge|value|\w+\/.*)$/;
const NUMBER = /^([+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?|0x[\da-f]+|0o[0-7]+|[+-]?\.inf|\.nan)$/i;

/** Whether a node has no text at all, not even a tag or an anchor. */
export function isBlankNode(node: YAML.Node): boolean {
  return YAML.isScalar(node) && node.type === "PLAIN" && !node.source && !node.tag && !node.anchor;
}

/** Turns a document's nodes into values: follows aliases and merges, and counts what they expand to. */
export class Expansion {
  readonly #targets = new Map<unknown, YAML.Node | undefined>();
  readonly #aliased: Set<unknown>;
  #nodesLeft: number;
  #characters = 0;

  constructor(document: YAML.Document, mostNodes: number) {
    const anchors = new Map<string, YAML.Node>();
    YAML.visit(document, {
      Value: (_key, node) => {
        if (node.anchor) anchors.set(node.anchor, node);
      },
      Alias: (_key, alias) => void this.#targets.set(alias, anchors.get(alias.source)),
    });
    this.#aliased = new Set(this.#targets.values());
    this.#nodesLeft = mostNodes;
  }

  convert(written: unknown, depth: number): Value {
    const node = this.#resolve(written);
    if (YAML.isScalar(node)) this.#characters += node.source?.length ?? 0;
    if (--this.#nodesLeft < 0 || this.#characters > LARGEST || (YAML.isAlias(written) && depth > DEEPEST + 1)) {
      throw overLimit("its aliases form a cycle, or expand past the limits of a file");
    }
    if (!YAML.isNode(node)) return YAML.isAlias(written) ? needsQuotes("*") : null;
    if (hasLostTag(node)) return needsQuotes("!");
    if (YAML.isScalar(node)) return this.#hasLostAnchor(node) ? needsQuotes("&") : scalarOf(node);
    checkDepth(depth);
    if (YAML.isSeq(node)) return { items: node.items.map((item) => this.convert(item, depth + 1)) };
    return YAML.isMap(node) ? this.#table(node, depth) : null;
  }

  #resolve(node: unknown): unknown {
    return YAML.isAlias(node) ? this.#targets.get(node) : node;
  }

  /** An anchor that nothing uses was meant as text, if no value follows it or it is no name. */
  #hasLostAnchor(node: YAML.Scalar): boolean {
    return (
      !!node.anchor &&
      !this.#aliased.has(node) &&
      node.type === "PLAIN" &&
      (!node.source || !/^[\p{L}\d_]/u.test(node.anchor))
    );
  }

  #table(map: YAML.YAMLMap, depth: number): Value {
    const entries: Table["entries"] = [];
    const merged: Value[] = [];
    for (const { key, value } of map.items) {
      const name = this.#resolve(key);
      if (!YAML.isScalar(name)) return { fault: 'a key must be plain text; a value that starts with "{" needs quotes' };
      const { source = "" } = name;
      this.#characters += source.length;
      const converted = this.convert(value, depth + 1);
      if (source === "<<" && name.type === "PLAIN") merged.push(...(isList(converted) ? converted.items : [converted]));
      else entries.push([source, converted, (key as YAML.Node).range?.[0]]);
    }
    const taken = new Set(entries.map(([key]) => key));
    for (const table of merged) {
      if (!isTable(table)) return { fault: "<< merges only tables" };
      for (const entry of table.entries) if (!taken.has(entry[0]) && taken.add(entry[0])) entries.push(entry);
    }
    return { entries };
  }
}

/** Whether a node starts with a "!" that means nothing here, so that the text after it would be lost. */
function hasLostTag(node: YAML.Node): boolean {
  const { tag } = node;
  if (!tag) return false;
  const isPlain = YAML.isScalar(node) && node.type === "PLAIN";
  if (tag === "!") return isPlain;
  if (!tag.startsWith(STANDARD)) return true;
  const name = tag.slice(STANDARD.length);
  return isPlain && (!STANDARD_TAGS.test(name) || (!node.source && name.includes("/")));
}

function needsQuotes(mark: string): Fault {
  return { fault: `a value that starts with "${mark}" needs quotes` };
}

function scalarOf({ value, source = "", type, tag, anchor }: YAML.Scalar): Value {
  if (value === null) return null;
  const isImplied = tag ? /:(int|float|bool)$/.test(tag) : type === "PLAIN";
  if (isImplied && /^(true|false)$/i.test(source)) return { text: source, kind: "boolean" };
  const mayHaveLostKey = [anchor, tag].some((mark) => mark?.endsWith(":"));
  return { text: source, kind: isImplied && NUMBER.test(source) ? "number" : undefined, mayHaveLostKey };
}
