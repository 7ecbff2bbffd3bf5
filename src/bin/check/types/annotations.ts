// What a type annotation shows for certain, with no type checker.
import type { ESTree } from "rolldown/utils";
import { walk } from "../../project/syntax.js";

/** What the command line gives a parameter or a field: any value of a primitive type, or an array of them. */
export type Given = "string" | "number" | "bigint" | "boolean" | { readonly items: Given };

/** What the names in a file's types stand for. A name that is declared twice, or elsewhere, stands for nothing known. */
export type Declarations = ReadonlyMap<string, ESTree.Node | undefined>;

const KEYWORDS: Partial<Record<string, Given | "nothing">> = {
  TSStringKeyword: "string",
  TSNumberKeyword: "number",
  TSBigIntKeyword: "bigint",
  TSBooleanKeyword: "boolean",
  TSSymbolKeyword: "nothing",
  TSUndefinedKeyword: "nothing",
  TSNullKeyword: "nothing",
  TSFunctionType: "nothing",
};
const GLOBAL_CLASSES = ["Date", "URL", "RegExp", "Map", "Set", "Buffer", "Uint8Array", "Promise"];
const DEEPEST = 16;

/** The names that a file declares or imports. */
export function declarationsIn(program: ESTree.Program): Declarations {
  const declarations = new Map<string, ESTree.Node | undefined>();
  walk<ESTree.Node>(program, (node) => {
    const declare = (name: string, meaning?: ESTree.Node): void =>
      void declarations.set(name, declarations.has(name) ? undefined : meaning);
    if (node.type === "TSTypeAliasDeclaration") declare(node.id.name, node.typeAnnotation);
    else if (node.type === "TSEnumDeclaration" || node.type === "TSInterfaceDeclaration") declare(node.id.name, node);
    else if (node.type === "TSTypeParameter") declare(node.name.name);
    else if (node.type === "ClassDeclaration" && node.id) declare(node.id.name);
    else if (node.type === "ImportDeclaration") for (const { local } of node.specifiers) declare(local.name);
  });
  return declarations;
}

/** Whether a type certainly cannot hold all that is given. */
export function refuses(type: ESTree.Node | undefined, given: Given, declarations: Declarations, depth = 0): boolean {
  const inner = (node: ESTree.Node | undefined, what = given): boolean => refuses(node, what, declarations, depth + 1);
  const asArrayOf = (item: ESTree.Node | undefined): boolean => typeof given === "string" || inner(item, given.items);
  if (!type || depth > DEEPEST) return false;
  switch (type.type) {
    case "TSTypeAnnotation":
    case "TSParenthesizedType":
      return inner(type.typeAnnotation);
    case "TSTypeOperator":
      return type.operator === "readonly" && inner(type.typeAnnotation);
    case "TSUnionType":
      return type.types.every((member) => inner(member));
    case "TSLiteralType":
      return given !== "boolean" || type.literal.type !== "Literal" || typeof type.literal.value !== "boolean";
    case "TSEnumDeclaration":
      return true;
    case "TSArrayType":
      return asArrayOf(type.elementType);
    case "TSTupleType":
      return typeof given === "string";
    case "TSInterfaceDeclaration":
      return inner(type.body);
    case "TSInterfaceBody":
    case "TSTypeLiteral":
      return (type.type === "TSTypeLiteral" ? type.members : type.body).some(isMissingFromValues);
    case "TSTypeReference": {
      const name = type.typeName.type === "Identifier" ? type.typeName.name : "";
      if (declarations.has(name)) return inner(declarations.get(name));
      return /^(Readonly)?Array$/.test(name) ? asArrayOf(type.typeArguments?.params[0]) : GLOBAL_CLASSES.includes(name);
    }
    default:
      return type.type in KEYWORDS && KEYWORDS[type.type] !== given;
  }
}

/** A `Given` as TypeScript writes it. */
export function nameOfGiven(given: Given): string {
  return typeof given === "string" ? given : `${nameOfGiven(given.items)}[]`;
}

/** Whether a member is required, and no primitive or array has it. */
function isMissingFromValues(member: ESTree.TSSignature): boolean {
  if (member.type !== "TSPropertySignature" || member.optional || member.key.type !== "Identifier") return false;
  const { name } = member.key;
  return !["", 0, []].some((value) => name in Object(value));
}
