// From a result to its text: for a person, for -json, or for the program that made a call.
import type { Outcome, PluginHooks, ResultInfo } from "../commands/plugin.js";
import { verdictOf } from "../errors.js";
import { applyFormat, LAYOUT, layoutsIn, type Format } from "../formats/layout.js";
import { isPromise, type Awaitable } from "../promises.js";
import type { Invocation } from "../routing/invocation.js";
import { isBytes, toJson, toText } from "../text/json.js";

/** How a run ended. */
export type Exit = Omit<Outcome, "flags">;

type Printed = string | Uint8Array;

/** The exit code that a result stands for. It has none if it is data. */
export function verdictIn(result: unknown, invocation: Invocation): number | undefined {
  return invocation.node.options.printResult || formatOf(result, invocation) ? undefined : verdictOf(result);
}

/** Prints a result, unless it is a verdict, and gives the exit code. */
export async function printResult(given: unknown, invocation: Invocation): Promise<number> {
  const { host } = invocation;
  if (given === null && invocation.node.options.output && !invocation.resultsPrinted) host.onResult?.("returned", null);
  if (given === undefined || given === null) return 0;
  const verdict = verdictIn(given, invocation);
  if (verdict !== undefined) return verdict;
  const format = formatOf(given, invocation);
  const result = fittedTo(invocation, given);
  try {
    host.write("stdout", await render(result, invocation, format && host.wantsData ? toJson : format));
  } catch (cause) {
    throw format ? unprinted(cause) : cause;
  }
  host.onResult?.("returned", result);
  return 0;
}

/** A result as the host wants it, if its rule has an `output`. */
export function fittedTo({ host, node }: Invocation, result: unknown): unknown {
  return host.fit && node.options.output ? host.fit(result, node.options.output) : result;
}

/** Prints what the plugins and the formats have kept for the end of the results. */
export async function endResults(invocation: Invocation, isComplete: boolean): Promise<void> {
  const { hooks, host, afterResults, printing } = invocation;
  await printing?.then(undefined, () => {});
  try {
    for (const plugin of hooks) {
      const text = await plugin.endResults?.(isComplete);
      if (text !== undefined) host.write("stdout", text);
    }
  } catch (cause) {
    // The command's own failure is the one to report.
    if (isComplete) throw unprinted(cause);
  }
  if (isComplete) for (const call of afterResults) call();
}

/** What to print for a result: what a plugin makes of it, else what `format` does, else its usual form. */
export function render<T>(
  result: T,
  invocation: Invocation | undefined,
  format?: Format<T>,
  emitted = false,
): Awaitable<Printed> {
  if (!invocation) return inFormat(result, format, undefined);
  invocation.resultsPrinted++;
  const info: ResultInfo = {
    emitted,
    format,
    layout: format?.[LAYOUT]?.description,
    layouts: () => (format ? layoutsIn(format, result) : []),
    render: (data, other) => inFormat(data, other, invocation),
  };
  return firstOffer(invocation.hooks, result, info, () => {
    let text: string | undefined;
    for (const plugin of invocation.hooks) text ??= plugin.formatResult?.(result);
    return text === undefined ? inFormat(result, format, invocation) : `${text}\n`;
  });
}

/** It waits only if a plugin does, so that an `emit` that nobody awaits keeps its place among the other output. */
function firstOffer(
  [plugin, ...others]: readonly PluginHooks[],
  result: unknown,
  info: ResultInfo,
  otherwise: () => Awaitable<Printed>,
): Awaitable<Printed> {
  if (!plugin) return otherwise();
  const orNext = (offer: Printed | undefined): Awaitable<Printed> =>
    offer ?? firstOffer(others, result, info, otherwise);
  const offer = plugin.printResult?.(result, info);
  return isPromise(offer) ? offer.then(orNext) : orNext(offer);
}

function inFormat<T>(result: T, format: Format<T> | undefined, invocation: Invocation | undefined): Awaitable<Printed> {
  if (format) return applyFormat(format, result, invocation);
  if (result === undefined || result === null) return "";
  return isBytes(result) ? result : `${toText(result)}\n`;
}

function unprinted(cause: unknown): Error {
  return new Error("the command had finished, but its result could not be printed", { cause });
}

/** The rule's format is only for what `run` itself returned. */
function formatOf(result: unknown, { node, returned }: Invocation): Format<unknown> | undefined {
  return Object.is(result, returned) ? (node.options.format as Format<unknown> | undefined) : undefined;
}
