// Calls the plugins' hooks. Most programs have some, and a file of its own would cost them more than this does.
import type { Input } from "../commands/plugin.js";
import type { Signature } from "../commands/program.js";
import { UsageError } from "../errors.js";
import { isOpen } from "../flags/values/sources.js";
import { withTerminal } from "../host/watchers.js";
import type { Invocation } from "../routing/invocation.js";
import { isNeeded } from "./arguments.js";
import { argumentInput, flagInput } from "./inputs.js";
import { report } from "./report.js";
import type { Exit } from "./result.js";

/** Lets each plugin give values to the user's flags and the settings that are still open, and to the arguments if their rule allows it. */
export async function supply(
  { table, hooks, context, node, caller }: Invocation,
  { parameters }: Signature,
  values: unknown[],
): Promise<void> {
  for (const plugin of hooks) {
    if (!plugin.supply) continue;
    const open: Input[] = [];
    const settled: Input[] = [];
    for (const flag of table.flags) {
      if ((flag.origin !== "user" && !flag.isSetting) || flag.action || table.isReplacedSetting(flag)) continue;
      const input = flagInput(flag, "config", table, context);
      const isWanting = table.borrowed.has(flag) && flag.source === "default" && !flag.isSelector;
      const tell = isWanting && caller?.onSupply?.bind(caller, flag);
      if (isOpen(flag, table, "config")) open.push(input);
      else if (tell && !input.isExcluded?.())
        open.push(Object.assign(input, { set: tell, toggle: tell, blank: undefined }));
      else settled.push(Object.assign(input, { set() {}, toggle: undefined, blank: undefined }));
    }
    for (const [index, parameter] of node.options.configArguments ? parameters.entries() : []) {
      const input = argumentInput(parameter, index, values, "config", context);
      if (index in values) settled.push({ ...input, set() {} });
      else open.push(input);
    }
    await plugin.supply(open, context, settled);
  }
}

/** Lets the plugins ask for each missing argument and then each missing flag, and stops at the first left open. */
export async function ask(
  { table, hooks, context, host }: Invocation,
  { parameters, strict }: Signature,
  values: unknown[],
): Promise<void> {
  const obtain = async (input: Input, given: () => boolean): Promise<boolean> => {
    for (const plugin of hooks)
      if (!given()) await withTerminal(host, async () => plugin.ask?.(input, context, host.answers));
    return given();
  };
  for (const [index, parameter] of parameters.entries()) {
    if (index in values || !isNeeded(parameter, strict)) continue;
    if (!(await obtain(argumentInput(parameter, index, values, "prompt", context), () => index in values))) return;
  }
  for (const flag of table.flags) {
    if (!flag.options.required || !isOpen(flag, table, "prompt")) continue;
    if (!(await obtain(flagInput(flag, "prompt", table, context), () => flag.isSet))) return;
  }
}

/** Lets each plugin put another error in the place of one that was thrown. */
export async function amended(thrown: unknown, { hooks, context }: Invocation): Promise<unknown> {
  let error = thrown;
  for (const plugin of hooks) error = (await plugin.amendError?.(error, context)) ?? error;
  return error;
}

/** Tells the plugins how the dispatch ended. One that throws is reported like any other failure. */
export async function finish(invocation: Invocation, exit: Exit): Promise<Exit> {
  const { table, hooks, context, node, host } = invocation;
  if (node.options.standalone || (exit.error instanceof UsageError && exit.error.code === "help")) return exit;
  const flags = table.flags.filter((flag) => flag.source !== "default");
  for (const plugin of hooks) {
    try {
      await plugin.finish?.({ ...exit, flags }, context);
    } catch (error) {
      const failed = report(error, invocation);
      exit = { ...exit, exitCode: host.settle(exit.exitCode || failed), error: exit.error ?? error };
    }
  }
  return exit;
}
