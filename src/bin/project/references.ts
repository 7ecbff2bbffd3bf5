// Finds where a module names a file by its own location, which bundling would change.
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ESTree } from "rolldown/utils";
import { languageOf, walk } from "./syntax.js";
import type { Tools } from "./tools.js";

/** An expression that depends on where its module is. */
export interface Reference {
  /** A `folder` is the argument of `app.folder`, a `file` is a `new URL`, and `meta` is any other use of the location. */
  readonly kind: "folder" | "file" | "meta";
  readonly start: number;
  readonly end: number;
  /** The absolute path that it names, unless that is worked out at run time. For `meta`, the value itself. */
  readonly target: string | undefined;
}

/** The references of a module, in order. */
export function referencesIn(source: string, file: string, { parseAst }: Tools): Reference[] {
  if (!/import\.meta|\.folder\(/.test(source)) return [];
  const references: Reference[] = [];
  const constants = new Map<string, ESTree.Node>();
  const program = parseAst(source, { lang: languageOf(file) }, file);
  for (const statement of program.body) {
    if (statement.type !== "VariableDeclaration" || statement.kind !== "const") continue;
    for (const { id, init } of statement.declarations)
      if (id.type === "Identifier" && init) constants.set(id.name, init);
  }
  const valueOf = (node: ESTree.Node | undefined): string | undefined => node && evaluate(node, file, constants);
  const pathOf = (node: ESTree.Node): string | undefined => {
    const value = valueOf(node);
    return value?.startsWith("file:") ? fileURLToPath(value) : value;
  };

  walk<ESTree.Node>(program, (node) => {
    if (references.some(({ start, end }) => start <= node.start && node.end <= end)) return false;
    const [place] = node.type === "CallExpression" && nameOf(node.callee) === "folder" ? node.arguments : [];
    // Another library's `folder`, such as JSZip's, is not given a path of this module.
    if (place && dependsOnLocation(place, constants))
      references.push({ kind: "folder", start: place.start, end: place.end, target: pathOf(place) });
    const { start, end } = node;
    if (node.type === "NewExpression" && nameOf(node.callee) === "URL" && metaOf(node.arguments[1]) === "url") {
      references.push({ kind: "file", start, end, target: pathOf(node) });
    } else if (metaOf(node) && valueOf(node)) {
      references.push({ kind: "meta", start, end, target: valueOf(node) });
    }
    return true;
  });
  return references.sort((a, b) => a.start - b.start);
}

/** The text that an expression gives, where it is made of literals and the module's location. */
function evaluate(node: ESTree.Node, file: string, constants: Map<string, ESTree.Node>): string | undefined {
  const all = (nodes: ESTree.Node[], combine: (...values: string[]) => string): string | undefined => {
    const values = nodes.map((one) => evaluate(one, file, constants));
    return values.every((value) => value !== undefined) ? combine(...values) : undefined;
  };
  const [url, folder] = [pathToFileURL(file).href, dirname(file)];
  switch (node.type) {
    case "Literal":
      return typeof node.value === "string" ? node.value : undefined;
    case "TemplateLiteral":
      return all(node.expressions, (...values) =>
        node.quasis.map((part, index) => `${part.value.cooked}${values[index] ?? ""}`).join(""),
      );
    case "BinaryExpression":
      return node.operator === "+" ? all([node.left, node.right], (left, right) => left + right) : undefined;
    case "Identifier": {
      const value = constants.get(node.name);
      if (value) return evaluate(value, file, constants);
      return node.name === "__dirname" ? folder : undefined;
    }
    case "MemberExpression":
      return ({ url, dirname: folder, filename: file } as Partial<Record<string, string>>)[metaOf(node) ?? ""];
    case "NewExpression":
      return nameOf(node.callee) === "URL" ? all(node.arguments, (path, base) => new URL(path, base).href) : undefined;
    case "CallExpression": {
      const combine = FUNCTIONS[nameOf(node.callee) ?? ""];
      return combine && all(node.arguments, combine);
    }
    default:
      return undefined;
  }
}

const FUNCTIONS: Partial<Record<string, (...values: string[]) => string>> = {
  join,
  resolve: join,
  dirname: (path) => dirname(path),
  fileURLToPath: (url) => fileURLToPath(url),
};

function dependsOnLocation(tree: ESTree.Node, constants: Map<string, ESTree.Node>): boolean {
  let depends = false;
  walk<ESTree.Node>(tree, (node) => {
    const value = node.type === "Identifier" && constants.get(node.name);
    const others = (): Map<string, ESTree.Node> => new Map([...constants].filter(([, one]) => one !== value));
    depends ||=
      node.type === "MetaProperty" || nameOf(node) === "__dirname" || (!!value && dependsOnLocation(value, others()));
  });
  return depends;
}

/** The last name of `join` or of `path.join`. */
function nameOf(node: ESTree.Node): string | undefined {
  if (node.type === "MemberExpression") return nameOf(node.property);
  return node.type === "Identifier" ? node.name : undefined;
}

/** The `url` of `import.meta.url`. */
function metaOf(node: ESTree.Node | undefined): string | undefined {
  return node?.type === "MemberExpression" && node.object.type === "MetaProperty" ? nameOf(node.property) : undefined;
}
