import type { Outcome, PluginHooks } from "../commands/plugin.js";
import type { RuleOptions } from "../commands/rule.js";
import { verdictOf } from "../errors.js";
import type { Host } from "../host/host.js";
import { toText } from "../text/json.js";

/** How a dispatch ended. */
export type Ending = Omit<Outcome, "flags">;

/** Prints what `run` returned, unless that is a verdict, and gives the exit code. */
export function deliver(result: unknown, rule: RuleOptions, hooks: readonly PluginHooks[], host: Host): number {
  if (result === undefined || result === null) return 0;
  const verdict = rule.printResult ? undefined : verdictOf(result);
  if (verdict !== undefined) return verdict;
  let text: string | undefined;
  for (const plugin of hooks) text ??= plugin.formatResult?.(result);
  host.write("stdout", `${text ?? toText(result)}\n`);
  return 0;
}
