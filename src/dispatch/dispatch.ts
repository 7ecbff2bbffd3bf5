// One command line, from its words to its exit code.
import type { Program } from "../commands/program.js";
import type { Host } from "../host/host.js";
import { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import { finish } from "./hooks.js";
import { programIn } from "./plugin-host.js";
import { hasProviders } from "./provided.js";
import { report } from "./report.js";
import { respond, type ResponseOptions } from "./respond.js";
import { endResults, printResult, type Exit } from "./result.js";

/** Runs one command line. Whatever goes wrong is printed and becomes the exit code. */
export async function dispatch(
  program: Program,
  host: Host,
  input: string | readonly string[],
  amend?: ResponseOptions["amend"],
): Promise<Exit> {
  let invocation = new Invocation(program, host);
  let exitCode = 0;
  let result: unknown;
  let error: unknown;
  let wasAnswered = false;
  let hasEnded = false;
  const end = (isComplete: boolean): Promise<void> | undefined => {
    if (hasEnded) return undefined;
    hasEnded = true;
    return endResults(invocation, isComplete);
  };
  try {
    if (hasProviders(program)) invocation = new Invocation(await programIn(program, host.env), host);
    const line = await parseLine(invocation, input);
    const onAssigned: ResponseOptions["amend"] = (...parts) => {
      wasAnswered = !!line.request;
      amend?.(...parts);
    };
    const response = await respond(invocation, line, { amend: onAssigned });
    host.onCommandEnd?.();
    if (line.request && line.request.kind !== "action") host.write("stdout", response as string);
    else result = response;
    if (result !== undefined) exitCode = await printResult(result, invocation);
    await end(!host.interrupted);
  } catch (thrown) {
    error = thrown;
    await end(false);
    exitCode = report(error, invocation);
  }
  let exit: Exit = { exitCode: host.settle(exitCode), result, error };
  if (invocation.hooks.length && !wasAnswered) exit = await finish(invocation, exit);
  invocation.finish();
  return exit;
}
