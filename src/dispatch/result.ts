import type { Outcome, PluginHooks } from "../commands/plugin.js";
import type { RuleOptions } from "../commands/rule.js";
import { verdictOf } from "../errors.js";
import type { Host } from "../host/host.js";
import { asLine } from "../text/escape.js";
import { toJson, toText } from "../text/json.js";

/** How a dispatch ended. */
export type Exit = Omit<Outcome, "flags">;

/** Prints what `run` returned, unless that is a verdict, and gives the exit code. */
export function printResult(result: unknown, rule: RuleOptions, hooks: readonly PluginHooks[], host: Host): number {
  if (result === undefined || result === null) return 0;
  const verdict = rule.printResult ? undefined : verdictOf(result);
  if (verdict !== undefined) return verdict;
  host.write("stdout", render(result, hooks));
  host.call?.tell("returned", () => structureOf(result));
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
  if (format) return asLine(format(result));
  if (result === undefined || result === null) return "";
  return isBytes(result) ? result : `${toText(result)}\n`;
}

/** A result as an MCP call gets it beside the text. */
export function structureOf(result: unknown): string {
  return toJson(isBytes(result) ? null : result);
}

/** By its tag, since a test runner may have its own Uint8Array. */
function isBytes(value: unknown): value is Uint8Array {
  return (value as { [Symbol.toStringTag]?: string } | null | undefined)?.[Symbol.toStringTag] === "Uint8Array";
}
