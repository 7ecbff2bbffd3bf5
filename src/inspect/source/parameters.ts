import { parseExpressionAt, type Expression, type Options, type Pattern } from "acorn";
import { DefinitionError } from "../../errors.js";

// The source is cut out of its module and its class, so it may use what only those allow.
const OPTIONS: Options = {
  ecmaVersion: "latest",
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
};

/** The parameters of a function, as they stand in its source. */
export function patternsOf(fn: CallableFunction): Pattern[] {
  const source = Function.prototype.toString.call(fn);
  if (/\{\s*\[native code\]\s*\}$/.test(source)) {
    throw new DefinitionError(
      "a bound or native function hides its parameters; wrap it in an arrow function that names them",
    );
  }
  let node = parse(`(${source})`) ?? parse(`({${source.replace(/^(async\s*)?\*?\s*#/, "$1")}})`);
  if (node?.type === "ObjectExpression" && node.properties[0]?.type === "Property") node = node.properties[0].value;
  if (node?.type === "FunctionExpression" || node?.type === "ArrowFunctionExpression") return node.params;
  throw new DefinitionError(
    node
      ? "it is a class; register it with rule() on what fromFunctions returns"
      : "its source cannot be read; wrap it in an arrow function",
  );
}

function parse(source: string): Expression | undefined {
  try {
    return parseExpressionAt(source, 0, OPTIONS);
  } catch {
    return undefined;
  }
}
