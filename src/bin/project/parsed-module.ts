// A module's syntax tree, with the parent of each node and the declaration of each name.
import type { ESTree } from "rolldown/utils";
import { isObject } from "../../text/json.js";

type Node = ESTree.Node;

const FUNCTION = /^(FunctionDeclaration|FunctionExpression|ArrowFunctionExpression|Program|StaticBlock)$/;
const BLOCK = /^(BlockStatement|For\w*Statement|SwitchStatement|TSModuleBlock|Program|StaticBlock)$/;

/** A module that has been parsed. */
export class ParsedModule {
  readonly program: ESTree.Program;
  /** Every node, each before those inside it. */
  readonly nodes: Node[] = [];
  readonly #parents = new Map<Node, Node | undefined>();
  readonly #scopes = new Map<Node | undefined, Map<string, Node>>();

  constructor(program: ESTree.Program) {
    this.program = program;
    this.#visit(program, undefined);
  }

  /** The node that holds this one. */
  parentOf(node: Node): Node | undefined {
    return this.#parents.get(node);
  }

  /** What declares a name where it is used; nothing for a global. */
  declarationOf(node: Node): Node | undefined {
    if (node.type !== "Identifier") return undefined;
    for (let scope = this.parentOf(node); scope; scope = this.parentOf(scope)) {
      const declaration = this.#scopes.get(scope)?.get(node.name);
      if (declaration) return declaration;
    }
    return undefined;
  }

  /** The expression that a name stands for, if it is a constant. */
  constantOf(node: Node): Node | undefined {
    const declaration = this.declarationOf(node);
    if (declaration?.type !== "VariableDeclarator" || declaration.id.type !== "Identifier") return undefined;
    const { init } = declaration;
    const isConstant = (this.parentOf(declaration) as ESTree.VariableDeclaration).kind === "const";
    return isConstant && init && this.isReference(node) && !contains(init, node) ? init : undefined;
  }

  /** Where a variable is used, unless other modules may use it too. */
  usesOf(declarator: ESTree.VariableDeclarator): Node[] | undefined {
    const statement = this.parentOf(this.parentOf(declarator) ?? declarator);
    if (declarator.id.type !== "Identifier" || statement?.type === "ExportNamedDeclaration") return undefined;
    return this.nodes.filter((node) => this.isReference(node) && this.declarationOf(node) === declarator);
  }

  /** Whether a node is the use of a variable, and not a key or the name in a declaration. */
  isReference(node: Node): boolean {
    const parent = this.parentOf(node) as { property?: Node; key?: Node; id?: Node; computed?: boolean } | undefined;
    if (node.type !== "Identifier" || parent?.id === node) return false;
    return !!parent?.computed || (parent?.property !== node && parent?.key !== node);
  }

  /** The last name of `join` or of `path.join`. An import has the name that it is exported under. */
  nameOf(node: Node): string | undefined {
    if (node.type === "MemberExpression") return node.property.type === "Identifier" ? node.property.name : undefined;
    const declaration = this.declarationOf(node);
    const named = declaration?.type === "ImportSpecifier" ? declaration.imported : node;
    return named.type === "Identifier" ? named.name : undefined;
  }

  /** Whether an expression, or a constant that it uses, has a node that passes the test. */
  involves(tree: Node, test: (node: Node) => boolean, followed = new Set<Node>()): boolean {
    return this.nodes.some((node) => {
      if (!contains(tree, node)) return false;
      const constant = this.constantOf(node);
      return (
        test(node) || (!!constant && !followed.has(constant) && this.involves(constant, test, followed.add(constant)))
      );
    });
  }

  #visit(value: unknown, parent: Node | undefined): void {
    if (!isObject(value) || ("declare" in value && value.declare)) return;
    const node = "type" in value ? (value as Node) : undefined;
    if (node) {
      this.nodes.push(node);
      this.#parents.set(node, parent);
      this.#declareNamesOf(node);
    }
    for (const inner of Object.values(value)) this.#visit(inner, node ?? parent);
  }

  #declareNamesOf(node: Node): void {
    const declare = (pattern: Node | null, scope: Node | undefined): void => {
      const names = this.#scopes.get(scope) ?? new Map<string, Node>();
      for (const name of namesIn(pattern)) names.set(name, node);
      this.#scopes.set(scope, names);
    };
    if (node.type === "VariableDeclarator") {
      const isHoisted = (this.parentOf(node) as ESTree.VariableDeclaration).kind === "var";
      declare(node.id, this.#enclosing(node, isHoisted ? FUNCTION : BLOCK));
    } else if ("id" in node) {
      declare(node.id, node.type.endsWith("Expression") ? node : this.#enclosing(node, BLOCK));
    }
    if (node.type.startsWith("Import") && "local" in node) declare(node.local, this.program);
    if (node.type === "CatchClause") declare(node.param, node);
    if (FUNCTION.test(node.type) && "params" in node) for (const one of node.params as Node[]) declare(one, node);
  }

  #enclosing(node: Node, type: RegExp): Node | undefined {
    const parent = this.parentOf(node);
    return !parent || type.test(parent.type) ? parent : this.#enclosing(parent, type);
  }
}

/** Whether one piece of a source lies within another. */
export function contains(outer: { start: number; end: number }, inner: { start: number; end: number }): boolean {
  return outer.start <= inner.start && inner.end <= outer.end;
}

function namesIn(pattern: Node | null | undefined): string[] {
  switch (pattern?.type) {
    case "Identifier":
      return [pattern.name];
    case "ObjectPattern":
      return pattern.properties.flatMap((one) => namesIn(one.type === "Property" ? one.value : one));
    case "ArrayPattern":
      return pattern.elements.flatMap(namesIn);
    case "AssignmentPattern":
      return namesIn(pattern.left);
    case "RestElement":
      return namesIn(pattern.argument);
    case "TSParameterProperty":
      return namesIn(pattern.parameter);
    default:
      return [];
  }
}
