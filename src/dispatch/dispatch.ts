// One command line, from its words to its exit code.
import type { CommandInstance } from "../commands/command.js";
import { pathOf } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { withAdvice } from "../flags/advice.js";
import type { Action } from "../flags/line.js";
import { deprecation, warnOfDeprecated } from "../flags/sources.js";
import type { Host } from "../host/host.js";
import { defer, isPromise } from "../promises.js";
import { Invocation, type Step } from "../routing/invocation.js";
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
    assignLine(line, host);
    const { request } = line;
    wasAnswered = !!request;
    if (!request) result = await execute(invocation, line);
    else if (request.kind === "action") result = await act(request.flag, invocation);
    else host.write("stdout", await (await loadHelp()).answer(request, invocation, line));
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

function act({ action }: Action, { table, program, host }: Invocation): unknown {
  warnOfDeprecated(table, program, host);
  return action();
}

async function execute(invocation: Invocation, line: ParsedLine): Promise<unknown> {
  const { program, host, table, steps, context } = invocation;
  const values = await fill(invocation, line, { mayAsk: true });
  warnOfDeprecatedCommands(steps, program.name, host);
  warnOfDeprecated(table, program, host);
  for (const step of steps) if (step.node.Class && !step.instance) await invocation.build(step);
  const command = invocation.step.instance as Required<CommandInstance>;
  const result = callThrough(middlewareOf(invocation), context, () => command.run(...values));
  return isPromise(result) ? await result : result;
}

function warnOfDeprecatedCommands(steps: readonly Step[], program: string, host: Host): void {
  for (const { node } of steps) {
    const { deprecated } = node.options;
    if (deprecated) host.write("stderr", deprecation(program, `the command "${pathOf(node).join(" ")}"`, deprecated));
  }
}
