// One command line, from its words to its exit code.
import { pathOf } from "../commands/node.js";
import type { Program } from "../commands/program.js";
import { defer } from "../defer.js";
import type { DeclaredFlag } from "../flags/flag.js";
import { deprecation, warnOfDeprecated } from "../flags/sources.js";
import { isPromise } from "../flags/types/value-type.js";
import type { Host } from "../host/host.js";
import { interpret, type Request } from "../routing/request.js";
import { route } from "../routing/route.js";
import { Trail, type Step } from "../routing/trail.js";
import { fill } from "./fill.js";
import { finish } from "./hooks.js";
import { callThrough, middlewareOf } from "./middleware.js";
import { deliver, type Ending } from "./result.js";

const loadHelp = defer(() => import("../help/answer.js"));
const loadReport = defer(() => import("./report.js"));

/** Runs one command line. Whatever goes wrong is printed and becomes the exit code. */
export async function dispatch(program: Program, host: Host, input: string | readonly string[]): Promise<Ending> {
  const trail = new Trail(program, host);
  let exitCode: number;
  let result: unknown;
  let error: unknown;
  let request: Request | undefined;
  try {
    const routed = await route(trail, input);
    request = interpret(routed, trail.node, host);
    if (request === "action") result = await act(routed.line.action()!, trail);
    else if (request) host.write("stdout", await (await loadHelp()).answer(request, trail, routed));
    else result = await execute(trail);
    exitCode = deliver(result, trail.node.options, trail.hooks, host);
  } catch (thrown) {
    ({ exitCode, error } = (await loadReport()).report(thrown, trail));
  }
  let ending: Ending = { exitCode: host.settle(exitCode), result, error };
  if (trail.hooks.length && !request) ending = await finish(trail, ending);
  trail.finish();
  return ending;
}

function act({ action }: DeclaredFlag, { table, program, host }: Trail): unknown {
  warnOfDeprecated(table, program, host);
  return action!();
}

async function execute(trail: Trail): Promise<unknown> {
  const { program, host, table, steps, hooks, context } = trail;
  const values = await fill(trail, { mayAsk: true });
  warnOfDeprecatedCommands(steps, program.name, host);
  warnOfDeprecated(table, program, host);
  for (const step of steps) if (step.node.Class && !step.instance) await trail.build(step);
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
