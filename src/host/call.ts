// What passes, beside argv and output, between a program's MCP server and the child that runs one call.
// It is here, not in the plugin, since the arguments are needed before any plugin is prepared.
import { isBytes, toJson } from "../text/json.js";
import { builtin } from "./builtin.js";
import { optionalVariable } from "./environment.js";

/** Set in the child's environment, to a word that stands for the arguments that were too long, and come on stdin. */
export const CALL_VARIABLE = "CMDRULE_CALL";

/** The descriptor on which the child tells its results, a line each: `returned` or `emitted`, a space, and JSON. */
const RESULTS_DESCRIPTOR = 3;

/** This process's side of a call. */
export interface Call {
  /** The real command line. */
  expand(argv: readonly string[]): readonly string[];
  /** Tells the server of a result. */
  tell(how: "returned" | "emitted", result: unknown): void;
}

/** The call that this process was started for, if any. Asking takes it, so that no other dispatch or child finds it. */
export function takeCall(): Call | undefined {
  const word = optionalVariable(process.env, CALL_VARIABLE);
  if (!word) return undefined;
  delete process.env[CALL_VARIABLE];
  const fs = builtin("node:fs");
  let emitted = 0;
  return {
    expand: (argv) =>
      argv.flatMap((one) => (one === word ? (JSON.parse(fs.readFileSync(0, "utf8")) as string[]) : one)),
    tell(how, result) {
      // Only a single emitted result is of use, so the second says all there is to say.
      if (how === "emitted" && ++emitted > 2) return;
      try {
        fs.writeFileSync(RESULTS_DESCRIPTOR, `${how} ${toJson(isBytes(result) ? null : result)}\n`);
      } catch {
        // The reply has the text in any case.
      }
    },
  };
}
