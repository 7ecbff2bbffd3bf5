import type { Outcome, PluginHooks } from "../commands/plugin.js";
import { verdictOf } from "../errors.js";
import type { Invocation } from "../routing/invocation.js";
import { isBytes, toText } from "../text/json.js";

/** How a run ended. */
export type Exit = Omit<Outcome, "flags">;

/** Prints what `run` returned, unless that is a verdict, and gives the exit code. */
export function printResult(result: unknown, { node, hooks, host }: Invocation): number {
  if (result === undefined || result === null) return 0;
  const verdict = node.options.printResult ? undefined : verdictOf(result);
  if (verdict !== undefined) return verdict;
  host.write("stdout", render(result, hooks));
  host.onResult?.("returned", result);
  return 0;
}

/** What to print for a result: what a plugin makes of it, else what `format` does, else its usual form. */
export function render<T>(
  result: T,
  hooks: readonly PluginHooks[],
  format?: (result: T) => string,
): string | Uint8Array {
  let text: string | undefined;
  for (const plugin of hooks) text ??= plugin.formatResult?.(result);
  if (text !== undefined) return `${text}\n`;
  if (format) return format(result);
  if (result === undefined || result === null) return "";
  return isBytes(result) ? result : `${toText(result)}\n`;
}
