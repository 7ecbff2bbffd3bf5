// What a module does with a file that it names: a script must be bundled if it is run, and left alone if it is read.
import type { ESTree } from "rolldown/utils";
import type { ParsedModule } from "./parsed-module.js";

/** What is done with a file, as far as its module shows. */
export type Purpose = "read" | "run" | "unknown";

const READS = /^(readFile|copyFile|cp|open|stat|lstat|exists|access)(Sync)?$|^createReadStream$/;
const RUNS = /^(Worker|fork|(spawn|execFile)(Sync)?)$/;
/** These give the same path in another form. */
const CONVERTS = /^(fileURLToPath|String|href|pathname|toString)$/;

/** Follows the value of an expression to the calls that take it. */
export function purposeOf(node: ESTree.Node, module: ParsedModule): Purpose {
  const parent = module.parentOf(node);
  switch (parent?.type) {
    case "ImportExpression":
      return "run";
    case "ArrayExpression":
      return purposeOf(parent, module) === "run" ? "run" : "unknown";
    case "MemberExpression":
      return CONVERTS.test(module.nameOf(parent) ?? "") ? purposeOf(parent, module) : "unknown";
    case "CallExpression":
    case "NewExpression": {
      const name = module.nameOf(parent.callee) ?? "";
      if (CONVERTS.test(name)) return purposeOf(parent, module);
      if (RUNS.test(name)) return "run";
      return READS.test(name) ? "read" : "unknown";
    }
    case "VariableDeclarator": {
      const [purpose = "unknown", other] = new Set(module.usesOf(parent)?.map((use) => purposeOf(use, module)));
      return other ? "unknown" : purpose;
    }
    default:
      return "unknown";
  }
}
