// Finds where a module depends on its own location, which bundling would change.
import { fileURLToPath } from "node:url";
import type { ESTree } from "rolldown/utils";
import { evaluate, isImportMeta, locationOf, metaOf } from "./evaluate.js";
import { takersOf } from "./file-purpose.js";
import { contains, type ParsedModule } from "./parsed-module.js";

type Node = ESTree.Node;

/** What a reference is. */
export type Meaning =
  /** The argument of `app.folder`. Its target is unknown if it is worked out at run time. */
  | { readonly kind: "folder"; readonly target: string | undefined }
  /** A `new URL` that starts at the module, and the names of the functions that it reaches. */
  | { readonly kind: "file"; readonly target: string | undefined; readonly takers: readonly string[] }
  /** A test of whether this module is the one that was started. */
  | { readonly kind: "main"; readonly isNegated: boolean }
  /** A module that is loaded or looked for by a name which the bundler does not follow. */
  | { readonly kind: "import"; readonly specifier: string | undefined }
  /** Any other use of the location. `isSpent` if only references of the other kinds use its value. */
  | { readonly kind: "location"; readonly value: string | undefined; readonly isSpent?: boolean };

/** An expression that depends on where its module is. */
export type Reference = Meaning & { readonly start: number; readonly end: number };

/** Whether a source is worth parsing for references. */
export function mayHaveReferences(source: string): boolean {
  return /import\.meta|__(dir|file)name|\bimport\s*\(|\brequire\b/.test(source);
}

/** The references of a module, in order. */
export function referencesIn(module: ParsedModule, file: string): Reference[] {
  const found = new Map<Node, Meaning>();
  const isReplaced = (node: Node): boolean =>
    [...found].some(([outer, { kind }]) => kind !== "import" && contains(outer, node));
  for (const node of module.nodes) {
    const meaning = meaningOf(node, module, file);
    if (meaning && !isReplaced(node)) found.set(node, meaning);
  }

  const isSpent = (node: Node | undefined): boolean => {
    if (!node || /Function|Class/.test(node.type)) return false;
    if (/^(folder|file|main)$/.test(found.get(node)?.kind ?? "")) return true;
    if (node.type !== "VariableDeclarator") return isSpent(module.parentOf(node));
    const uses = module.usesOf(node)?.filter((use) => !contains(node, use));
    return !!uses?.length && !!node.init && evaluate(node.init, module, file) !== undefined && uses.every(isSpent);
  };
  return [...found]
    .map(([node, meaning]) => ({ ...meaning, isSpent: isSpent(node), start: node.start, end: node.end }))
    .sort((a, b) => a.start - b.start);
}

function meaningOf(node: Node, module: ParsedModule, file: string): Meaning | undefined {
  const valueOf = (one: Node | undefined): string | undefined => one && evaluate(one, module, file);
  const pathOf = (one: Node): string | undefined => {
    const value = valueOf(one);
    return value?.startsWith("file:") ? fileURLToPath(value) : value;
  };
  const parent = module.parentOf(node);
  const isFirstArgument = parent?.type === "CallExpression" && parent.arguments[0] === node;
  // Another library's `folder`, such as JSZip's, is not given a path of this module.
  if (isFirstArgument && module.nameOf(parent.callee) === "folder" && involvesLocation(node, module))
    return { kind: "folder", target: pathOf(node) };
  if (node.type === "NewExpression" && module.nameOf(node.callee) === "URL" && metaOf(node.arguments[1]) === "url")
    return { kind: "file", target: pathOf(node), takers: takersOf(node, module) };
  if (metaOf(node) === "main") return { kind: "main", isNegated: false };
  if (node.type === "BinaryExpression" && testsForMain(node, module))
    return { kind: "main", isNegated: node.operator.startsWith("!") };
  const name = unfollowedName(node, module);
  if (name) return { kind: "import", specifier: valueOf(name) };
  if (locationOf(node, module)) {
    const isShorthand = parent?.type === "Property" && parent.shorthand;
    return { kind: "location", value: isShorthand ? undefined : valueOf(node) };
  }
  return isImportMeta(node) && parent?.type !== "MemberExpression" ? { kind: "location", value: undefined } : undefined;
}

function involvesLocation(tree: Node, module: ParsedModule): boolean {
  return module.involves(tree, (node) => isImportMeta(node) || !!locationOf(node, module));
}

/** As `process.argv[1] === fileURLToPath(import.meta.url)` and `require.main === module` do. */
function testsForMain(
  { operator, left, right }: ESTree.BinaryExpression | ESTree.PrivateInExpression,
  module: ParsedModule,
): boolean {
  if (!/^[=!]==?$/.test(operator)) return false;
  const isScript = (node: Node): boolean =>
    node.type === "MemberExpression" &&
    module.nameOf(node.object) === "argv" &&
    node.property.type === "Literal" &&
    node.property.value === 1;
  const isOwnFile = (node: Node): boolean => /^(url|filename)$/.test(locationOf(node, module) ?? "");
  const namesOther = (node: Node): boolean =>
    (node.type === "NewExpression" && node.arguments.length > 1) || module.nameOf(node) === "dirname";
  const compares = (one: Node, other: Node): boolean =>
    (module.involves(one, isScript) && module.involves(other, isOwnFile) && !module.involves(other, namesOther)) ||
    (isRequire(one, module, "main") && module.nameOf(other) === "module");
  return compares(left, right) || compares(right, left);
}

/** The name in an `import()` or a `require` that is computed, or in a call that only resolves it. */
function unfollowedName(node: Node, module: ParsedModule): Node | undefined {
  const isComputed = (name: Node | undefined): boolean =>
    !!name && name.type !== "Literal" && !(name.type === "TemplateLiteral" && !name.expressions.length);
  if (node.type === "ImportExpression") {
    const isUrl = module.involves(
      node.source,
      (one) => module.nameOf(one) === "pathToFileURL" || metaOf(one) === "url",
    );
    return isComputed(node.source) && !isUrl && !isFolderLoader(node, module) ? node.source : undefined;
  }
  if (node.type !== "CallExpression") return undefined;
  const [name] = node.arguments;
  const resolves = metaOf(node.callee) === "resolve" || isRequire(node.callee, module, "resolve");
  return resolves || (isRequire(node.callee, module) && isComputed(name)) ? name : undefined;
}

/** Whether an `import()` is in the options of `app.folder`, which a built folder never uses. */
function isFolderLoader(node: Node, module: ParsedModule): boolean {
  return module.nodes.some((call) => {
    const [place, options] =
      call.type === "CallExpression" && module.nameOf(call.callee) === "folder" ? call.arguments : [];
    return !!place && !!options && involvesLocation(place, module) && module.involves(options, (one) => one === node);
  });
}

/** Whether a node is the `require` of CommonJS, or the named member of it. */
function isRequire(node: Node, module: ParsedModule, member?: string): boolean {
  if (member)
    return node.type === "MemberExpression" && module.nameOf(node) === member && isRequire(node.object, module);
  return node.type === "Identifier" && node.name === "require" && !module.declarationOf(node);
}
