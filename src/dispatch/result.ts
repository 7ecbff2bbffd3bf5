import type { Outcome, PluginHooks } from "../commands/plugin.js";
import type { RuleOptions } from "../commands/rule.js";
import { toExitCode } from "../errors.js";
import type { Host } from "../host/host.js";
import { toJson } from "../text/json.js";

/** How a dispatch ended. */
export type Ending = Omit<Outcome, "flags">;

/** Prints what `run` returned, unless that is a verdict, and gives the exit code. */
export function deliver(result: unknown, rule: RuleOptions, hooks: readonly PluginHooks[], host: Host): number {
  if (result === undefined || result === null) return 0;
  if (!rule.printResult) {
    if (typeof result === "boolean") return Number(!result);
    if (typeof result === "number") return toExitCode(result);
  }
  let text: string | undefined;
  for (const plugin of hooks) text ??= plugin.formatResult?.(result);
  host.write("stdout", `${text ?? (typeof result === "object" ? toJson(result, 2) : String(result as string))}\n`);
  return 0;
}
