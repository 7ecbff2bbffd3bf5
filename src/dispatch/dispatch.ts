// One command line, from its words to its exit code.
import type { CommandInstance } from "../commands/command.js";
import { fullNameOf, type CommandNode } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { unlessError } from "../errors.js";
import { withAdvice } from "../flags/grammar/advice.js";
import { assignPluginFlags } from "../flags/grammar/assign.js";
import type { Action } from "../flags/grammar/line.js";
import { deprecation, warnOfDeprecated } from "../flags/values/sources.js";
import type { Host } from "../host/host.js";
import { defer, isPromise } from "../promises.js";
import { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import type { ParsedLine } from "../routing/parsed-line.js";
import { assignLine, fill } from "./fill.js";
import { finish } from "./hooks.js";
import { callThrough, middlewareOf } from "./middleware.js";
import { printResult, type Exit } from "./result.js";

const loadHelp = defer(() => import("../help/answer.js"));
const loadReport = defer(() => import("./report.js"));

/** Runs one command line. Whatever goes wrong is printed and becomes the exit code. */
export async function dispatch(program: Program, host: Host, input: string | readonly string[]): Promise<Exit> {
  const invocation = new Invocation(program, host);
  let exitCode: number;
  let result: unknown;
  let error: unknown;
  let line: ParsedLine | undefined;
  let wasAnswered = false;
  try {
    line = await parseLine(invocation, input);
    if (!line.request) occupy(invocation, line);
    assignLine(line, host);
    wasAnswered = !!line.request;
    result = unlessError(await respond(invocation, line));
    if (invocation.table.pending.length) await Promise.all(invocation.table.pending);
    exitCode = printResult(result, invocation);
  } catch (thrown) {
    error = line ? withAdvice(thrown, line) : thrown;
    exitCode = (await loadReport()).report(error, invocation);
  }
  let exit: Exit = { exitCode: host.settle(exitCode), result, error };
  if (invocation.hooks.length && !wasAnswered) exit = await finish(invocation, exit);
  invocation.finish();
  return exit;
}

/** It comes before any flag is assigned, since that writes the instance's fields. */
function occupy(invocation: Invocation, line: ParsedLine): void {
  try {
    invocation.occupy();
  } catch (error) {
    assignPluginFlags(line, invocation.host);
    throw error;
  }
}

function respond(invocation: Invocation, line: ParsedLine): unknown {
  const { request } = line;
  if (!request) return execute(invocation, line);
  if (request.kind === "action") return act(request.flag, invocation);
  return loadHelp().then(async ({ answer }) =>
    invocation.host.write("stdout", await answer(request, invocation, line)),
  );
}

function act({ action }: Action, { table, program, host }: Invocation): unknown {
  warnOfDeprecated(table, program, host);
  return action();
}

/** Fills a command's values, and calls its `run` inside its middleware. */
export async function execute(invocation: Invocation, line: ParsedLine): Promise<unknown> {
  const { program, host, table, steps } = invocation;
  const values = await fill(invocation, line, { mayAsk: true });
  const own = steps.filter((step) => !invocation.caller?.steps.includes(step));
  for (const { node } of own) warnOfName(node, node.options.deprecated, invocation);
  for (const node of line.aliases) warnOfName(node, node.alias?.deprecated, invocation);
  warnOfDeprecated(table, program, host);
  for (const step of steps) if (step.node.Class && !step.instance) await invocation.build(step);
  const command = invocation.step.instance as Required<CommandInstance>;
  invocation.occupy();
  const result = invocation.within(() =>
    callThrough(middlewareOf(invocation), invocation, () => command.run(...values)),
  );
  return isPromise(result) ? await result : result;
}

function warnOfName(node: CommandNode, deprecated: boolean | string | undefined, { program, host }: Invocation): void {
  if (deprecated) host.write("stderr", deprecation(program.name, `the command "${fullNameOf(node)}"`, deprecated));
}
