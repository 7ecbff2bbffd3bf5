import { parseTree, visit, type Node } from "jsonc-parser";
import { isPlainObject, type ConfigValue } from "../formats/data.js";
import { inline, quoted, type Spelling } from "./literal.js";
import { nest, type Outline, type Path } from "./outline.js";
import { Page } from "./page.js";
import type { Span } from "./source-text.js";

const JSON_SPELLING: Spelling = { string: quoted, key: (name) => `${quoted(name)}: ` };

/** Finds the keys and tables of a JSON text. */
export function outlineJson(text: string): Outline {
  const comments: Span[] = [];
  visit(text, { onComment: (start, length) => void comments.push({ start, end: start + length }) });
  const page = new Page(text, comments);
  const step = /^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ";
  const outline: Outline = { entries: [], tables: [] };

  /** Tables take a line for each key, unless they stand among others on one line. */
  const spell = (data: ConfigValue, indent?: string): string => {
    if (indent === undefined || !isPlainObject(data) || !Object.keys(data).length) return inline(data, JSON_SPELLING);
    const lines = Object.entries(data).map(
      ([key, item]) => indent + step + JSON_SPELLING.key(key) + spell(item, indent + step),
    );
    return `{\n${lines.join(",\n")}\n${indent}}`;
  };
  const walk = (object: Node, path: Path): void => {
    const properties = object.children ?? [];
    const braces = { ...spanOf(object), members: properties.map(spanOf) };
    outline.tables.push({
      path,
      add: (between, members) =>
        page.addMembers(
          braces,
          (indent) =>
            Object.entries(nest(between, members)).map(([key, item]) => JSON_SPELLING.key(key) + spell(item, indent)),
          step,
        ),
    });
    for (const [index, member] of braces.members.entries()) {
      const [key, value] = (properties[index] as Node).children as [Node, Node];
      const own = [...path, key.value as string];
      outline.entries.push({
        path: own,
        remove: () => page.cutMember(braces, member),
        replace: (data) => page.swap(member.start, spanOf(value), spell(data, page.indentAt(member.start))),
      });
      if (value.type === "object") walk(value, own);
    }
  };

  const root = parseTree(text, [], { allowTrailingComma: true, allowEmptyContent: true });
  if (root?.type === "object") walk(root, []);
  else
    outline.tables.push({
      path: [],
      add: (between, members) =>
        root
          ? page.swap(0, spanOf(root), spell(nest(between, members), ""))
          : page.append(spell(nest(between, members), "")),
    });
  return outline;
}

function spanOf({ offset, length }: Node): Span {
  return { start: offset, end: offset + length };
}
