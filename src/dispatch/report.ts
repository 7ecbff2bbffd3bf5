// Turns a failure into a message and an exit code. It is loaded in advance, since a command may replace the program's files.
import { fullNameOf } from "../commands/node.js";
import { CommandError, factsOfError, toExitCode, UsageError, usageExitCodeOf } from "../errors.js";
import { BOLD_RED, paint, terminalFor } from "../help/terminal.js";
import { usageLines } from "../help/usage-line.js";
import { isClosedPipe } from "../host/exit.js";
import { outline } from "../inspect/outline.js";
import type { Invocation } from "../routing/invocation.js";
import { asLine, escapeControls } from "../text/escape.js";
import { causesOf, debugTextOf, failureOf } from "./failure.js";

/** Prints what was thrown, and gives the exit code. */
export function report(thrown: unknown, invocation: Invocation): number {
  const { host, program } = invocation;
  if (thrown instanceof UsageError && thrown.code === "help") {
    host.write("stdout", asLine(thrown.message));
    return 0;
  }
  const { error, cleanUp } = failureOf(thrown);
  if (host.interrupted && !cleanUp.length && causesOf(error).some(isInterruption)) return host.interrupted;
  host.onFailure?.(error);
  for (const text of textsFor(thrown, invocation)) if (text) host.write("stderr", asLine(text));
  if (error instanceof UsageError) return usageExitCodeOf(program.options);
  const exitCode = error instanceof CommandError ? toExitCode(error.exitCode) : 1;
  return exitCode || Number(cleanUp.length > 0);
}

/** What a plugin makes of a failure, or else the usual text. If a plugin fails at that, both failures are told. */
function textsFor(thrown: unknown, invocation: Invocation): string[] {
  try {
    let text: string | undefined;
    for (const plugin of invocation.hooks) text ??= plugin.formatError?.(thrown, invocation.context);
    return [text ?? explain(thrown, invocation)];
  } catch (pluginFailure) {
    return [
      explain(thrown, invocation),
      explain(new Error("a plugin could not format that error", { cause: pluginFailure }), invocation),
    ];
  }
}

function explain(thrown: unknown, invocation: Invocation): string {
  const { error, message, hint, causes, at, cleanUp } = failureOf(thrown);
  const lines = [
    [message, hint].filter(Boolean).join("\n"),
    ...causes.map((cause) => `  caused by: ${cause}`),
    ...(at ? [`  at ${at} (CMDRULE_DEBUG=1 shows the stack)`] : []),
    ...cleanUp.map((text) => `  while cleaning up: ${text}`),
    ...(error instanceof UsageError ? [escapeControls(advice(invocation, error))] : []),
  ];
  const text = debugTextOf(thrown, invocation.host.env) ?? lines.join("\n");
  const terminal = terminalFor(invocation, "stderr");
  return text && `${paint(`${escapeControls(invocation.program.name)}:`, BOLD_RED, terminal)} ${text}`;
}

/** An abort, or a write to a closed pipe, is how an interrupted command stops. It is not news. */
function isInterruption(thrown: unknown): boolean {
  return (thrown as Partial<Error> | undefined)?.name === "AbortError" || isClosedPipe(thrown);
}

/** The usage line of the command that was meant, and how to get its help. */
function advice(outer: Invocation, error: UsageError): string {
  const invocation = (factsOfError(error).invocation as Invocation | undefined) ?? outer;
  const { program, steps, node: last } = invocation;
  const unnamed = error.code === "unknown-command" ? steps.findLast(({ node }) => node.children)?.node : undefined;
  const node = unnamed ?? last;
  const ownFlags = steps.filter((step) => step.node === node).flatMap((step) => invocation.declaredBy(step).flags);
  const lines = usageLines(
    program.name,
    outline(node),
    ownFlags.some((flag) => !flag.options.hidden),
  );
  const path = node.parent ? [fullNameOf(node)] : [];
  const helpCommand = program.root.children?.get("help")?.kind === "help";
  const words = helpCommand ? ["help", ...path] : [...path, "--help"];
  return `Usage: ${lines.join("\n       ")}\nRun "${[program.name, ...words].join(" ")}" for more.`;
}
