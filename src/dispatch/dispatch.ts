// One command line, from its words to its exit code.
import type { Outcome } from "../commands/plugin.js";
import { defer } from "../defer.js";
import { warnOfDeprecated, deprecation } from "../flags/sources.js";
import { isPromise } from "../flags/types/value-type.js";
import type { Host } from "../host.js";
import { fill } from "./fill.js";
import { callThroughMiddleware } from "./middleware.js";
import type { Program } from "./program.js";
import { requestOf } from "./request.js";
import { deliver } from "./result.js";
import { route } from "./route.js";
import { Trail } from "./trail.js";

const loadLine = defer(() => import("../text/line.js"));
const loadHelp = defer(() => import("../help/answer.js"));
const loadReport = defer(() => import("./report.js"));
const loadHooks = defer(() => import("./hooks.js"));

/** How a dispatch ended. */
export type Ending = Omit<Outcome, "flags">;

/** Runs one command line. Whatever goes wrong is printed and becomes the exit code. */
export async function dispatch(program: Program, host: Host, input: string | readonly string[]): Promise<Ending> {
  const trail = new Trail(program, host);
  let exitCode = 0;
  let result: unknown;
  let error: unknown;
  let request;
  try {
    const routed = await route(trail, typeof input === "string" ? (await loadLine()).splitLine(input) : input);
    if ((request = requestOf(trail, routed))) {
      host.write("stdout", await (await loadHelp()).answer(request, trail, routed));
    } else {
      // Each stage is awaited only if it has to wait, since a turn of the queue costs as much as a stage.
      let values = fill(trail, routed.line, true);
      if (isPromise(values)) values = await values;
      warnOfDeprecations(trail);
      for (const step of trail.steps) {
        const building = trail.build(step);
        if (building) await building;
      }
      const returned = callThroughMiddleware(trail, values);

      result = isPromise(returned) ? await returned : returned;
      exitCode = deliver(result, trail);
    }
  } catch (thrown) {
    error = thrown;
    exitCode = (await loadReport()).report(thrown, trail);
  }
  const ending = { exitCode: host.settle(exitCode), result, error };
  return trail.hooks.length && !request ? (await loadHooks()).finish(trail, ending) : ending;
}

function warnOfDeprecations({ program, host, table, steps, context }: Trail): void {
  steps.forEach(({ node: { options } }, depth) => {
    if (!options.deprecated) return;
    const name = context.path.slice(0, depth).join(" ");
    host.write("stderr", deprecation(program.name, `the command "${name}"`, options.deprecated));
  });
  warnOfDeprecated(table, program, host);
}
