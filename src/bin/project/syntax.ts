import type { ESTree } from "rolldown/utils";
import { isObject } from "../../text/json.js";

/** Calls `visit` for each node of a tree, a parent first. Returning `false` passes over what is inside a node. */
export function walk<Node extends { type: string }>(tree: unknown, visit: (node: Node) => boolean | void): void {
  if (!isObject(tree) || ("type" in tree && visit(tree as Node) === false)) return;
  for (const inner of Object.values(tree)) walk(inner, visit);
}

/** The language of a file, as the parser names it. */
export function languageOf(file: string): "ts" | "tsx" | "jsx" {
  if (/\.[cm]?ts$/.test(file)) return "ts";
  return file.endsWith(".tsx") ? "tsx" : "jsx";
}

/** The name of a field or a method, unless it is computed. */
export function keyOf({ key, computed }: { key: ESTree.Node; computed: boolean }): string {
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  return key.type === "Identifier" && !computed ? key.name : "";
}
