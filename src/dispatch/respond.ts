// The one way from a parsed line to its result, for `app.run`, `app.parse` and `runCommand` alike.
import type { CommandInstance } from "../commands/command.js";
import { fullNameOf, type CommandNode } from "../commands/node.js";
import { unlessError } from "../errors.js";
import { withAdvice } from "../flags/grammar/advice.js";
import { assignFlags, assignPluginFlags, assignWherePossible } from "../flags/grammar/assign.js";
import { deprecation, readVariablesWherePossible, warnOfDeprecated } from "../flags/values/sources.js";
import { defer } from "../promises.js";
import type { Invocation } from "../routing/invocation.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import { fill } from "./fill.js";
import { amended } from "./hooks.js";
import { callThrough, middlewareOf } from "./middleware.js";

/** How a line is answered. */
export interface ResponseOptions {
  /** Stops once the values are filled: nothing is asked for, and no command or action is called. */
  readonly isDry?: boolean;
  /** Adds values that rank with the line's own. `values` are for the parameters of `run`. */
  readonly amend?: ((invocation: Invocation, values: unknown[]) => void) | undefined;
}

/** Loads the code that writes help. */
export const loadHelp = defer(() => import("../help/answer.js"));

/** Gives what the command or the action returned, or the text of help or of the version. A failure is thrown. */
export async function respond(
  invocation: Invocation,
  line: ParsedLine,
  { isDry = false, amend }: ResponseOptions,
): Promise<unknown> {
  const { table, program, host } = invocation;
  const { request } = line;
  const values: unknown[] = [];
  let result: unknown;
  try {
    assignLine(invocation, line);
    amend?.(invocation, values);
    if (!request) {
      await fill(invocation, line, values, { mayAsk: !isDry });
      if (!isDry) result = await execute(invocation, line, values);
    } else if (request.kind !== "action") {
      result = await (await loadHelp()).answer(request, invocation, line);
    } else if (!isDry) {
      warnOfDeprecated(table, program, host);
      result = await request.flag.action();
    }
    unlessError(result);
    if (table.pending.length) await Promise.all(table.pending);
    return result;
  } catch (error) {
    // A setting may say how a failure is printed.
    const settings = request || invocation.node.options.standalone ? [] : table.flags.filter((flag) => flag.isSetting);
    readVariablesWherePossible(settings, table, host);
    throw await amended(withAdvice(error, line), invocation);
  }
}

/** Gives the flags their values from argv, or throws the first thing that is wrong with the line. */
function assignLine({ host, shared }: Invocation, line: ParsedLine): void {
  const { request, problems } = line;
  try {
    // This comes first, since assigning a flag writes the instance's field.
    if (!request) shared?.claim();
  } catch (error) {
    assignPluginFlags(line, host);
    throw error;
  }
  if (request?.kind === "action") assignWherePossible(line, host);
  else if (!request || request.by === "command") assignFlags(line, problems, host);
}

/** Calls the command's `run` inside its middleware. */
async function execute(invocation: Invocation, line: ParsedLine, values: unknown[]): Promise<unknown> {
  const { program, host, table, steps } = invocation;
  const own = steps.filter((step) => !invocation.caller?.steps.includes(step));
  for (const { node } of own) warnOfName(node, node.options.deprecated, invocation);
  for (const node of line.aliases) warnOfName(node, node.alias?.deprecated, invocation);
  warnOfDeprecated(table, program, host);
  for (const step of steps) if (step.node.Class && !step.instance) await invocation.build(step);
  const command = invocation.step.instance as Required<CommandInstance>;
  const run = (): unknown => command.run(...values);
  const runAndRecord = async (): Promise<unknown> => (invocation.returned = await run());
  const call = (): unknown =>
    callThrough(middlewareOf(invocation), invocation, invocation.node.options.format ? runAndRecord : run);
  return invocation.shared ? invocation.shared.run(call) : call();
}

function warnOfName(node: CommandNode, deprecated: boolean | string | undefined, { program, host }: Invocation): void {
  if (deprecated) host.write("stderr", deprecation(program.name, `the command "${fullNameOf(node)}"`, deprecated));
}
