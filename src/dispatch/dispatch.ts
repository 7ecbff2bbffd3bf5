// One command line, from its words to its exit code.
import type { Program } from "../commands/program.js";
import { defer } from "../defer.js";
import { deprecation, warnOfDeprecated } from "../flags/sources.js";
import type { Host } from "../host/host.js";
import { requestOf, type Request } from "../routing/request.js";
import { route, type Route } from "../routing/route.js";
import { Trail } from "../routing/trail.js";
import { fill, loadHooks } from "./fill.js";
import { callThroughMiddleware } from "./middleware.js";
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
    request = requestOf(trail, routed);
    if (request) host.write("stdout", await (await loadHelp()).answer(request, trail, routed));
    else result = await execute(trail, routed);
    exitCode = deliver(result, trail);
  } catch (thrown) {
    error = thrown;
    exitCode = (await loadReport()).report(thrown, trail);
  }
  const ending = { exitCode: host.settle(exitCode), result, error };
  return trail.hooks.length && !request ? (await loadHooks()).finish(trail, ending) : ending;
}

async function execute(trail: Trail, { line }: Route): Promise<unknown> {
  const values = await fill(trail, line, { mayAsk: true });
  warnOfDeprecations(trail);
  for (const step of trail.steps) await trail.build(step);
  return await callThroughMiddleware(trail, values);
}

function warnOfDeprecations({ program, host, table, steps, context }: Trail): void {
  steps.forEach(({ node: { options } }, depth) => {
    if (!options.deprecated) return;
    const name = context.path.slice(0, depth).join(" ");
    host.write("stderr", deprecation(program.name, `the command "${name}"`, options.deprecated));
  });
  warnOfDeprecated(table, program, host);
}
