// Turns a failure into a message and an exit code. It loads only when something has failed.
import { pathOf } from "../commands/node.js";
import { CommandError, toExitCode, UsageError, usageExitCodeOf } from "../errors.js";
import { BOLD_RED, paint, terminalOf } from "../help/terminal.js";
import { usageLines } from "../help/usage-line.js";
import { builtin } from "../host/builtin.js";
import { optionalVariable } from "../host/environment.js";
import { isClosedPipe } from "../host/exit.js";
import type { Host } from "../host/host.js";
import { outline } from "../inspect/outline.js";
import type { Invocation } from "../routing/invocation.js";
import { asLine, escapeControls } from "../text/escape.js";
import { causesOf, describeThrown, placeOfSlip } from "./causes.js";

/** Prints what was thrown, and gives the exit code. */
export function report(thrown: unknown, invocation: Invocation): number {
  const { host, hooks } = invocation;
  if (thrown instanceof UsageError && thrown.code === "help") {
    host.write("stdout", asLine(thrown.message));
    return 0;
  }
  if (host.interrupted && causesOf(thrown).some(isInterruption)) return host.interrupted;
  let text: string | undefined;
  for (const plugin of hooks) text ??= plugin.formatError?.(thrown);
  text ??= highlight(escapeControls(explain(thrown, invocation)), invocation.program.name, host);
  if (text) host.write("stderr", asLine(text));
  if (thrown instanceof UsageError) return usageExitCodeOf(invocation.program.options);
  return thrown instanceof CommandError ? toExitCode(thrown.exitCode) : 1;
}

function highlight(message: string, program: string, { env, stderr }: Host): string {
  const start = `${escapeControls(program)}:`;
  const terminal = terminalOf(env, stderr.isTTY ? stderr : undefined);
  return message && paint(start, BOLD_RED, terminal) + message.slice(start.length);
}

function explain(thrown: unknown, invocation: Invocation): string {
  const { name } = invocation.program;
  if (thrown instanceof UsageError) return `${name}: ${thrown.message}\n${advice(invocation, thrown)}`;
  if (thrown instanceof Error && /^(1|true)$/i.test(optionalVariable(invocation.host.env, "CMDRULE_DEBUG") ?? "")) {
    return `${name}: ${builtin("node:util").inspect(thrown)}`;
  }
  if (thrown instanceof CommandError) return thrown.message && `${name}: ${thrown.message}`;
  const messages = [...new Set(causesOf(thrown).map(describeThrown))].join("\n  caused by: ");
  const place = placeOfSlip(thrown);
  return `${name}: ${messages}${place ? `\n  at ${place} (CMDRULE_DEBUG=1 shows the stack)` : ""}`;
}

/** An abort, or a write to a closed pipe, is how an interrupted command stops. It is not news. */
function isInterruption(thrown: unknown): boolean {
  return (thrown as Partial<Error> | undefined)?.name === "AbortError" || isClosedPipe(thrown);
}

/** The usage line of the command that was meant, and how to get its help. */
function advice({ program, steps, node: last }: Invocation, { code }: UsageError): string {
  const unnamed = code === "unknown-command" ? steps.findLast(({ node }) => node.children)?.node : undefined;
  const node = unnamed ?? last;
  const ownFlags = steps.find((step) => step.node === node)?.flags ?? [];
  const lines = usageLines(
    program.name,
    outline(node),
    ownFlags.some((flag) => !flag.options.hidden),
  );
  const path = pathOf(node);
  const helpCommand = program.root.children?.get("help")?.kind === "help";
  const words = helpCommand ? ["help", ...path] : [...path, "--help"];
  return `Usage: ${lines.join("\n       ")}\nRun "${[program.name, ...words].join(" ")}" for more.`;
}
