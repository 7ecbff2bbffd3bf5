// What passes, beside argv and output, between a program's MCP server and the child that runs one call.
// It is here, not in the plugin, since the arguments are needed before any plugin is prepared.
import { isBytes, toJson } from "../text/json.js";
import { builtin } from "./builtin.js";
import { optionalVariable } from "./environment.js";

/** Set in the child's environment, to the JSON of a `CallRequest`. */
export const CALL_VARIABLE = "CMDRULE_CALL";

/** The most bytes that a call may give as its result, or characters as its JSON. */
export const LARGEST_RESULT = 4 * 2 ** 20;

/** The descriptor on which the child tells its results, a line each: a `Telling`, a space, and JSON or base64. */
const RESULTS_DESCRIPTOR = 3;

/** What a line of the results is. A result that is too large has an empty text. */
export type Telling = "returned" | "emitted" | "bytes";

/** What a command line cannot say of a call. */
export interface CallRequest {
  /** The word that stands for the arguments that were too long, and come on stdin. */
  readonly standIn: string;
  /** The lists and maps that were given as empty: flags by name, and arguments as `<name>`. */
  readonly emptied: readonly string[];
}

/** This process's side of a call. */
export interface Call extends Pick<CallRequest, "emptied"> {
  /** The real command line. */
  expand(argv: readonly string[]): readonly string[];
  /** Tells the server of a result. */
  tell(how: "returned" | "emitted", result: unknown): void;
  /** Sends bytes in place of printing them among the text. */
  send(bytes: Uint8Array): void;
}

/** The call that this process was started for, if any. Asking takes it, so that no other dispatch or child finds it. */
export function takeCall(): Call | undefined {
  const request = optionalVariable(process.env, CALL_VARIABLE);
  if (!request?.startsWith("{")) return undefined;
  delete process.env[CALL_VARIABLE];
  const { standIn, emptied } = JSON.parse(request) as CallRequest;
  const fs = builtin("node:fs");
  const write = (telling: Telling, text: string): void => fs.writeFileSync(RESULTS_DESCRIPTOR, `${telling} ${text}\n`);
  let emitted = 0;
  let sent = 0;
  return {
    emptied,
    expand: (argv) =>
      argv.flatMap((one) => (one === standIn ? (JSON.parse(fs.readFileSync(0, "utf8")) as string[]) : one)),
    tell(how, result) {
      try {
        // Only a single emitted result is of use as data. The later ones count as progress.
        const json = isBytes(result) || (how === "emitted" && emitted++) ? "" : toJson(result);
        write(how, json.length > LARGEST_RESULT ? "" : json);
      } catch {
        // The reply has the text in any case.
      }
    },
    send(bytes) {
      sent += bytes.length;
      if (bytes.length) write("bytes", sent > LARGEST_RESULT ? "" : Buffer.from(bytes).toString("base64"));
    },
  };
}
