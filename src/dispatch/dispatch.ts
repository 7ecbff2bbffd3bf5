// One command line, from its words to its exit code.
import { pathOf } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import type { DeclaredFlag } from "../flags/flag.js";
import { deprecation, warnOfDeprecated } from "../flags/sources.js";
import type { Host } from "../host/host.js";
import { defer, isPromise } from "../promises.js";
import { Invocation, type Step } from "../routing/invocation.js";
import { interpret, type Request } from "../routing/request.js";
import { route } from "../routing/route.js";
import { fill } from "./fill.js";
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
  let request: Request | undefined;
  try {
    const routed = await route(invocation, input);
    request = interpret(routed, invocation.node, host);
    if (request === "action") result = await act(routed.line.action()!, invocation);
    else if (request) host.write("stdout", await (await loadHelp()).answer(request, invocation, routed));
    else result = await execute(invocation);
    exitCode = printResult(result, invocation.node.options, invocation.hooks, host);
  } catch (thrown) {
    ({ exitCode, error } = (await loadReport()).report(thrown, invocation));
  }
  let exit: Exit = { exitCode: host.settle(exitCode), result, error };
  if (invocation.hooks.length && !request) exit = await finish(invocation, exit);
  invocation.finish();
  return exit;
}

function act({ action }: DeclaredFlag, { table, program, host }: Invocation): unknown {
  warnOfDeprecated(table, program, host);
  return action!();
}

async function execute(invocation: Invocation): Promise<unknown> {
  const { program, host, table, steps, hooks, context } = invocation;
  const values = await fill(invocation, { mayAsk: true });
  warnOfDeprecatedCommands(steps, program.name, host);
  warnOfDeprecated(table, program, host);
  for (const step of steps) if (step.node.Class && !step.instance) await invocation.build(step);
  const command = steps.at(-1)!.instance!;
  const result = callThrough(middlewareOf(hooks, program, steps), context, () => command.run!(...values));
  return isPromise(result) ? await result : result;
}

function warnOfDeprecatedCommands(steps: readonly Step[], program: string, host: Host): void {
  for (const { node } of steps) {
    const { deprecated } = node.options;
    if (deprecated) host.write("stderr", deprecation(program, `the command "${pathOf(node).join(" ")}"`, deprecated));
  }
}
