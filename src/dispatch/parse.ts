import { UsageError } from "../errors.js";
import { withAdvice } from "../flags/mistakes.js";
import { interpret } from "../routing/request.js";
import { route, type Route } from "../routing/route.js";
import type { Trail } from "../routing/trail.js";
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
  trail: Trail,
  input: string | readonly string[],
  { defaults = true }: ParseOptions,
): Promise<ParseResult> {
  const routed = await route(trail, input);
  try {
    await understand(trail, routed);
  } catch (error) {
    throw withAdvice(error, routed.line, trail.table);
  }
  const own = trail.table.flags.filter((flag) => flag.origin === "user" && (defaults || flag.source !== "default"));
  const flags = Object.fromEntries(own.map((flag) => [flag.name, flag.value]));
  return { path: trail.context.path, flags, args: routed.line.args };
}

async function understand(trail: Trail, routed: Route): Promise<void> {
  const request = interpret(routed, trail.node, trail.host);
  if (!request) {
    await fill(trail, { mayAsk: false });
  } else if (request !== "action") {
    const text = await (await import("../help/answer.js")).answer(request, trail, routed);
    if (routed.line.builtin(trail.table)) throw new UsageError(text, { code: "help" });
  }
}
