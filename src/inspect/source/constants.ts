import type { AnyNode } from "acorn";

/** A value that a default can be seen to have. */
export type Constant = string | number | bigint | boolean;

type Operate = (a: number, b: number) => Constant;

// Typed for numbers; JavaScript gives each the same meaning for strings and bigints as the source has.
const UNARY: Partial<Record<string, Operate>> = {
  "-": (a) => -a,
  "+": (a) => Number(a),
  "!": (a) => !a,
  "~": (a) => ~a,
};
const BINARY: Partial<Record<string, Operate>> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "%": (a, b) => a % b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a << b,
  ">>": (a, b) => a >> b,
  "|": (a, b) => a | b,
  "&": (a, b) => a & b,
};

/** The value of an expression that is made only of literals, worked out without running any of the user's code. */
export function constantOf(node: AnyNode | null | undefined): Constant | undefined {
  switch (node?.type) {
    case "Literal":
      return typeof node.value === "object" ? undefined : node.value;
    case "Identifier":
      return node.name === "Infinity" ? Infinity : undefined;
    case "TemplateLiteral":
      return node.expressions.length ? undefined : (node.quasis[0]?.value.cooked ?? undefined);
    case "UnaryExpression":
      return apply(UNARY[node.operator], constantOf(node.argument), 0);
    case "BinaryExpression":
      return apply(BINARY[node.operator], constantOf(node.left), constantOf(node.right));
    default:
      return undefined;
  }
}

function apply(operate: Operate | undefined, a: Constant | undefined, b: Constant | undefined): Constant | undefined {
  return a === undefined || b === undefined ? undefined : operate?.(a as number, b as number);
}
