// What a module does with a file that it names: a script must be bundled if it is run, and left alone if it is read.
import type { ESTree } from "rolldown/utils";
import { contains, type ParsedModule } from "./parsed-module.js";

/** Stands for a use that is not a call of a known name. */
const UNKNOWN = "";

const READS = /^(readFile|readdir|copyFile|cp|open|stat|lstat|exists|access)(Sync)?$|^createReadStream$/;
const RUNS = /^(import|Worker|fork|(spawn|execFile)(Sync)?)$/;
/** These give the same path in another form, or one below it. */
const CONVERTS = /^(fileURLToPath|String|href|pathname|toString|URL|join|resolve)$/;

/** What is done with a file, by the functions that take it. */
export function purposeOf(takers: readonly string[]): "read" | "run" | "unknown" {
  if (takers.every((name) => READS.test(name))) return "read";
  return takers.every((name) => RUNS.test(name)) ? "run" : "unknown";
}

/** Follows the path that an expression gives, and names the functions that it reaches. */
export function takersOf(node: ESTree.Node, module: ParsedModule): string[] {
  const parent = module.parentOf(node);
  switch (parent?.type) {
    case "ImportExpression":
      return ["import"];
    case "ArrayExpression":
      return takersOf(parent, module);
    case "MemberExpression":
      return CONVERTS.test(module.nameOf(parent) ?? "") ? takersOf(parent, module) : [UNKNOWN];
    case "CallExpression":
    case "NewExpression": {
      const name = module.nameOf(parent.callee) ?? UNKNOWN;
      return CONVERTS.test(name) ? takersOf(parent, module) : [name];
    }
    case "VariableDeclarator": {
      const uses = module.usesOf(parent)?.filter((use) => !contains(parent, use));
      return uses?.length ? uses.flatMap((use) => takersOf(use, module)) : [UNKNOWN];
    }
    default:
      return [UNKNOWN];
  }
}
