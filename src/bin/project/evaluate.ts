// The text of an expression that is made of literals and the module's location, worked out without running it.
import { dirname, join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { ESTree } from "rolldown/utils";
import type { ParsedModule } from "./parsed-module.js";

const FUNCTIONS: Partial<Record<string, (...values: string[]) => string>> = {
  join,
  resolve: join,
  dirname: (path) => dirname(path),
  fileURLToPath: (url) => fileURLToPath(url),
};

/** The text that an expression of a file gives, if that is known. */
export function evaluate(node: ESTree.Node, module: ParsedModule, file: string): string | undefined {
  const all = (nodes: ESTree.Node[], combine: (...values: string[]) => string): string | undefined => {
    const values = nodes.map((one) => evaluate(one, module, file));
    return values.every((value) => value !== undefined) ? combine(...values) : undefined;
  };
  const location = locationOf(node, module);
  if (location) return { url: pathToFileURL(file).href, dirname: dirname(file), filename: file }[location];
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
      const constant = module.constantOf(node);
      return constant && evaluate(constant, module, file);
    }
    case "NewExpression":
      return module.nameOf(node.callee) === "URL"
        ? all(node.arguments, (path, base) => new URL(path, base).href)
        : undefined;
    case "CallExpression": {
      const combine = metaOf(node.callee) ? undefined : FUNCTIONS[module.nameOf(node.callee) ?? ""];
      return combine && all(node.arguments, combine);
    }
    default:
      return undefined;
  }
}

/** Which form of the module's own location a node is, as an ES module or CommonJS spells it. */
export function locationOf(node: ESTree.Node, module: ParsedModule): "url" | "dirname" | "filename" | undefined {
  const isGlobal = node.type === "Identifier" && node.name.startsWith("__") && module.isReference(node);
  const name = isGlobal && !module.declarationOf(node) ? node.name.slice(2) : metaOf(node);
  return (["url", "dirname", "filename"] as const).find((one) => one === name);
}

/** The `url` of `import.meta.url`. */
export function metaOf(node: ESTree.Node | undefined): string | undefined {
  const isMeta = node?.type === "MemberExpression" && isImportMeta(node.object);
  return isMeta && node.property.type === "Identifier" ? node.property.name : undefined;
}

/** Whether a node is `import.meta`, and not `new.target`. */
export function isImportMeta(node: ESTree.Node): boolean {
  return node.type === "MetaProperty" && node.meta.name === "import";
}
