// What a running command can ask of cmdrule. These take the context, which cannot gain members: users' tests fake it.
import type { Context } from "../commands/context.js";
import { loadHelp } from "../dispatch/respond.js";
import { fittedTo, render } from "../dispatch/result.js";
import { DefinitionError } from "../errors.js";
import { LAYOUT, type Format } from "../formats/layout.js";
import { terminalFor, terminalOf } from "../help/terminal.js";
import type { RunOptions } from "../host/derived-host.js";
import { defer, isPromise } from "../promises.js";
import { invocationOf } from "../routing/invocation.js";
import { toJson } from "../text/json.js";

/** How a confirmation can be given without being asked for. */
export interface ConfirmOptions {
  /** The name of a switch that answers yes, such as `yes`. */
  skip?: string;
}

/** The options of `emit`. */
export interface EmitOptions {
  /** Says that this is the command's only result, so that a format such as JSON does not put it in a list. */
  whole?: boolean;
}

const loadConfirm = defer(() => import("./confirm.js"));
const loadPacing = defer(() => import("./pacing.js"));

/**
 * Asks a yes-or-no question. It resolves to `true` if the user agrees, or if the `skip` flag is set. Any other answer
 * throws, and so ends the command.
 *
 * @example
 * class Reset extends Command {
 *   @Flag("Do not ask.") yes = false;
 *   async run() {
 *     await confirm(this.context, "Start over?", { skip: "yes" });
 *   }
 * }
 */
export async function confirm(context: Context, question: string, options: ConfirmOptions = {}): Promise<true> {
  return (await loadConfirm()).obtainConsent(context, question, options.skip);
}

/**
 * Prints one result now: as `format` gives it, or else as a returned result is printed.
 *
 * @example
 * class List extends Command {
 *   async run() {
 *     await emit(this.context, [{ id: 7, title: "Typo" }], table());
 *   }
 * }
 */
export async function emit<T>(
  context: Context,
  data: T,
  format?: (data: T) => string,
  options: EmitOptions = {},
): Promise<void> {
  const invocation = invocationOf(context);
  if (!invocation) return printOnFake(context, render(data, undefined, format) as string | Uint8Array);
  const { host } = invocation;
  const layout = host.wantsData ? (format as Format<T> | undefined)?.[LAYOUT] : undefined;
  const result = fittedTo(invocation, layout ? layout.select(data) : data);
  const isPart = !options.whole || !!invocation.outer;
  const output = render(result as T, invocation, layout ? toJson : format, isPart);
  const print = (text: string | Uint8Array): void => {
    host.print(text);
    host.onResult?.("emitted", result);
  };
  if (isPromise(output)) {
    invocation.printing = output.then(print);
    await invocation.printing;
  } else print(output);
  const wasInterrupted = !!host.interrupted;
  await (await loadPacing()).keepPace(host, wasInterrupted);
}

/**
 * Whether an output shows colour, by the rule that help follows: it is a terminal and `NO_COLOR` is unset, unless
 * `FORCE_COLOR` or a plugin's flag decides.
 *
 * @example
 * class Status extends Command {
 *   run() {
 *     this.context.log(hasColor(this.context, "stdout") ? "\x1b[32mup\x1b[0m" : "up");
 *   }
 * }
 */
export function hasColor(context: Context, output: "stdout" | "stderr"): boolean {
  const invocation = invocationOf(context);
  if (invocation) return terminalFor(invocation, output).color;
  return terminalOf(context.env, context[output].isTTY ? context[output] : undefined).color;
}

function printOnFake(context: Context, output: string | Uint8Array): void {
  if (typeof output !== "string") context.stdout.write(output);
  else if (output) context.log(output.slice(0, -1));
}

/**
 * Runs another command of the program, and gives its result unprinted. If that command fails, this throws.
 *
 * @example
 * class Deploy extends Command {
 *   async run() {
 *     await runCommand(this.context, ["build", "--minify"]);
 *   }
 * }
 */
export async function runCommand(
  context: Context,
  argv: readonly string[] | string,
  options: RunOptions = {},
): Promise<unknown> {
  const invocation = invocationOf(context);
  if (!invocation)
    throw new DefinitionError("runCommand needs the context of a running command; test it through app.invoke");
  return (await import("./run-command.js")).runInside(invocation, argv, options);
}

/** Gives the running command's page of help. */
export async function helpOf(context: Context): Promise<string> {
  const invocation = invocationOf(context);
  if (!invocation)
    throw new DefinitionError("helpOf needs the context of a running command; test it through app.invoke");
  return (await loadHelp()).pageOf(invocation.fork(), terminalFor(invocation, "stdout"));
}
