// A build may fix only what the source spells out. Any other value could depend on the machine that builds.
import type { ESTree } from "rolldown/utils";
import type { ParsedModule } from "../../project/parsed-module.js";
import { keyOf } from "../../project/syntax.js";

type Node = ESTree.Node;

/** The options of a rule that routing and lists read before its module is loaded. */
export const LISTING_OPTIONS = ["summary", "group", "aliases", "default", "fallback", "hidden", "deprecated", "raw"];

/** What the loaded class has. The source must account for all of it. */
export interface Loaded {
  readonly hasRule: boolean;
  readonly needsDescription: boolean;
}

/** Whether a module gives the usage string, the listing's options and the summary of its command as literals. */
export function hasLiteralRule(module: ParsedModule, { hasRule, needsDescription }: Loaded): boolean {
  const rules = module.nodes.filter((node) => isRule(node, module));
  let exported = follow(defaultExportOf(module), module);
  const applied: Node[] = [];
  if (exported?.type === "CallExpression" && isRule(exported.callee, module)) {
    applied.push(exported.callee);
    exported = follow(exported.arguments[0], module);
  }
  if (exported?.type !== "ClassDeclaration" && exported?.type !== "ClassExpression") return false;
  const decorators = [
    ...exported.decorators.map(({ expression }) => expression),
    ...compiledDecoratorsOf(exported, module),
  ];
  applied.push(...decorators.filter((one) => isRule(one, module)));
  const isApplied = (rule: Node): boolean => applied.includes(rule) || module.parentOf(rule)?.type === "Decorator";
  const isPlain = (rule: Node): boolean =>
    rule.type === "CallExpression" && rule.arguments.every((one) => isLiteral(one, module));
  return (
    hasRule === applied.length > 0 &&
    rules.every(isApplied) &&
    applied.every(isPlain) &&
    (!needsDescription || hasLiteralDescription(exported, module)) &&
    !module.nodes.some((node) => node.type === "AssignmentExpression" && setsDescription(node, module))
  );
}

function isRule(node: Node, module: ParsedModule): boolean {
  return node.type === "CallExpression" && module.nameOf(node.callee) === "Rule";
}

/** In JavaScript that swc has compiled, a class's decorators stand after it: `Add = _ts_decorate([Rule()], Add)`. */
function compiledDecoratorsOf(Class: Node, module: ParsedModule): Node[] {
  return module.nodes.flatMap((node) => {
    if (node.type !== "AssignmentExpression" || node.right.type !== "CallExpression") return [];
    const [list] = node.right.arguments;
    const isAtTop = module.parentOf(module.parentOf(node) ?? node)?.type === "Program";
    const isOwn =
      isAtTop && module.nameOf(node.right.callee) === "_ts_decorate" && module.declarationOf(node.left) === Class;
    return isOwn && list?.type === "ArrayExpression" ? list.elements.filter((one) => !!one) : [];
  });
}

function defaultExportOf({ nodes }: ParsedModule): Node | undefined {
  return nodes.find((node) => node.type === "ExportDefaultDeclaration")?.declaration;
}

/** The class or the expression that a name stands for. */
function follow(node: Node | undefined, module: ParsedModule): Node | undefined {
  if (node?.type === "TSAsExpression" || node?.type === "TSSatisfiesExpression") return follow(node.expression, module);
  if (node?.type !== "Identifier") return node;
  const declaration = module.declarationOf(node);
  return declaration?.type === "ClassDeclaration" ? declaration : follow(module.constantOf(node), module);
}

function hasLiteralDescription({ body }: ESTree.Class, module: ParsedModule): boolean {
  const field = body.body.findLast((one) => "key" in one && one.static && keyOf(one) === "description");
  return field?.type === "PropertyDefinition" && !!field.value && isLiteral(field.value, module);
}

function setsDescription({ left }: ESTree.AssignmentExpression, module: ParsedModule): boolean {
  return (
    left.type === "MemberExpression" &&
    ["description", ...LISTING_OPTIONS].includes(module.nameOf(left) ?? "") &&
    !isInMethod(left, module)
  );
}

function isInMethod(node: Node | undefined, module: ParsedModule): boolean {
  return !!node && ((node.type === "MethodDefinition" && !node.static) || isInMethod(module.parentOf(node), module));
}

/** Of an object, only the listing's options count. A constant's array or object could be changed, so it is no literal. */
function isLiteral(written: Node | null, module: ParsedModule): boolean {
  const node = follow(written ?? undefined, module);
  const isInPlace = written?.type !== "Identifier";
  switch (node?.type) {
    case "Literal":
      return true;
    case "TemplateLiteral":
      return node.expressions.every((one) => isLiteral(one, module));
    case "BinaryExpression":
      return isLiteral(node.left, module) && isLiteral(node.right, module);
    case "ArrayExpression":
      return isInPlace && node.elements.every((one) => isLiteral(one, module));
    case "ObjectExpression":
      return (
        isInPlace &&
        node.properties.every((one) => {
          const key = one.type === "Property" ? keyOf(one) : "";
          return one.type === "Property" && !!key && (!LISTING_OPTIONS.includes(key) || isLiteral(one.value, module));
        })
      );
    default:
      return false;
  }
}
