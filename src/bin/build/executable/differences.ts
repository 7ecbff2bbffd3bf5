// Code of the project's own that works on Node, and does something else in an executable.
import type { ESTree } from "rolldown/utils";
import { metaOf } from "../../project/evaluate.js";
import { contains, type ParsedModule } from "../../project/parsed-module.js";

type Node = ESTree.Node;

/** The note for a node, if it has one. */
export function differenceIn(node: Node, module: ParsedModule): string | undefined {
  if (isExecPath(node, module))
    return "in an executable, process.execPath is the program itself, and runs no script; use a Worker, or runCommand";
  if (listsAsset(node, module) && !isSorted(node, module))
    return "in an executable, readdir gives the names in no order; sort them";
  return undefined;
}

function isExecPath(node: Node, module: ParsedModule): boolean {
  if (node.type === "MemberExpression")
    return module.nameOf(node) === "execPath" && module.nameOf(node.object) === "process";
  const parent = module.parentOf(node);
  const declarator = parent?.type === "ObjectPattern" ? module.parentOf(parent) : undefined;
  if (node.type === "Property" && declarator?.type === "VariableDeclarator")
    return module.nameOf(node.key) === "execPath" && !!declarator.init && module.nameOf(declarator.init) === "process";
  const isImport = node.type === "ImportSpecifier" && parent?.type === "ImportDeclaration";
  return isImport && module.nameOf(node.local) === "execPath" && /^(node:)?process$/.test(parent.source.value);
}

function listsAsset(node: Node, module: ParsedModule): boolean {
  if (node.type !== "CallExpression" || !/^readdir(Sync)?$/.test(module.nameOf(node.callee) ?? "")) return false;
  const [folder] = node.arguments;
  return !!folder && module.involves(folder, (one) => metaOf(one) === "url");
}

/** Whether a list is sorted, or its order cannot matter. It follows the list through calls of its methods and through variables. */
function isSorted(list: Node, module: ParsedModule): boolean {
  const parent = module.parentOf(list);
  switch (parent?.type) {
    case "MemberExpression":
      return (
        /^(sort|toSorted|length|includes|some|every)$/.test(module.nameOf(parent) ?? "") || isSorted(parent, module)
      );
    case "CallExpression":
      return /sort/i.test(module.nameOf(parent.callee) ?? "") || isSorted(parent, module);
    case "AwaitExpression":
    case "ArrayExpression":
    case "SpreadElement":
    case "TSAsExpression":
      return isSorted(parent, module);
    case "VariableDeclarator":
      return !!module.usesOf(parent)?.some((use) => !contains(parent, use) && isSorted(use, module));
    default:
      return false;
  }
}
