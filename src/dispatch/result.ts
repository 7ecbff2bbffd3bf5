// From a result to its text: for a person, for -json, or for the program that made a call.
import type { Outcome } from "../commands/plugin.js";
import { verdictOf } from "../errors.js";
import { applyFormat, type Format } from "../formats/layout.js";
import type { Awaitable } from "../promises.js";
import type { Invocation } from "../routing/invocation.js";
import { isBytes, toJson, toText } from "../text/json.js";

/** How a run ended. */
export type Exit = Omit<Outcome, "flags">;

/** The exit code that a result stands for. It has none if it is data. */
export function verdictIn(result: unknown, invocation: Invocation): number | undefined {
  return invocation.node.options.printResult || formatOf(result, invocation) ? undefined : verdictOf(result);
}

/** Prints a result, unless it is a verdict, and gives the exit code. */
export async function printResult(result: unknown, invocation: Invocation): Promise<number> {
  if (result === undefined || result === null) return 0;
  const verdict = verdictIn(result, invocation);
  if (verdict !== undefined) return verdict;
  const { host } = invocation;
  const format = formatOf(result, invocation);
  try {
    host.write("stdout", await render(result, invocation, format && host.wantsData ? toJson : format));
  } catch (cause) {
    throw format ? new Error("the command had finished, but its result could not be printed", { cause }) : cause;
  }
  host.onResult?.("returned", result);
  return 0;
}

/** What to print for a result: what a plugin makes of it, else what `format` does, else its usual form. */
export function render<T>(
  result: T,
  invocation: Invocation | undefined,
  format?: Format<T>,
): Awaitable<string | Uint8Array> {
  let text: string | undefined;
  for (const plugin of invocation?.hooks ?? []) text ??= plugin.formatResult?.(result);
  if (invocation) invocation.resultsPrinted++;
  if (text !== undefined) return `${text}\n`;
  if (format) return applyFormat(format, result, invocation);
  if (result === undefined || result === null) return "";
  return isBytes(result) ? result : `${toText(result)}\n`;
}

/** The rule's format is only for what `run` itself returned. */
function formatOf(result: unknown, { node, returned }: Invocation): Format<unknown> | undefined {
  return Object.is(result, returned) ? (node.options.format as Format<unknown> | undefined) : undefined;
}
