import { UsageError } from "../errors.js";
import { withAdvice } from "../flags/mistakes.js";
import { interpret } from "../routing/request.js";
import { route, type Route } from "../routing/route.js";
import type { Invocation } from "../routing/invocation.js";
import { fill } from "./fill.js";

/** A command line, understood but not run. */
export interface ParseResult {
  /** The command's words. */
  path: string[];
  /** The value of each of its flags, inherited ones too, by name. */
  flags: Record<string, unknown>;
  /** The arguments, as typed. */
  args: string[];
}

/** What `parse` gives back. */
export interface ParseOptions {
  /** With `false`, only the flags that some source set. */
  defaults?: boolean;
}

/** @internal The stages of a dispatch up to the point where a command would run, less the prompts. */
export async function parse(
  invocation: Invocation,
  input: string | readonly string[],
  { defaults = true }: ParseOptions,
): Promise<ParseResult> {
  const routed = await route(invocation, input);
  try {
    await understand(invocation, routed);
  } catch (error) {
    throw withAdvice(error, routed.line, invocation.table);
  }
  const own = invocation.table.flags.filter(
    (flag) => flag.origin === "user" && (defaults || flag.source !== "default"),
  );
  const flags = Object.fromEntries(own.map((flag) => [flag.name, flag.value]));
  return { path: invocation.context.path, flags, args: routed.line.args };
}

async function understand(invocation: Invocation, routed: Route): Promise<void> {
  const request = interpret(routed, invocation.node, invocation.host);
  if (!request) {
    await fill(invocation, { mayAsk: false });
  } else if (request !== "action") {
    const text = await (await import("../help/answer.js")).answer(request, invocation, routed);
    if (routed.line.builtin(invocation.table)) throw new UsageError(text, { code: "help" });
  }
}
