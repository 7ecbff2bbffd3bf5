import { UsageError } from "../errors.js";
import type { Invocation } from "../routing/invocation.js";
import { parseLine } from "../routing/parse-line.js";
import { respond } from "./respond.js";

/** A command line, understood but not run. */
export interface ParseResult {
  /** The command's words. */
  path: string[];
  /** The value of each of its flags, inherited ones too, by name. */
  flags: Record<string, unknown>;
  /** The arguments, as typed. */
  args: string[];
}

/** The options of `app.parse`. */
export interface ParseOptions {
  /** With `false`, the result has only the flags that some source has set. */
  defaults?: boolean;
}

/** @internal The stages of a dispatch up to the point where a command would run, less the prompts. */
export async function parse(
  invocation: Invocation,
  input: string | readonly string[],
  { defaults = true }: ParseOptions,
): Promise<ParseResult> {
  const line = await parseLine(invocation, input);
  const { request } = line;
  const text = await respond(invocation, line, { isDry: true });
  if (request && request.kind !== "action" && request.by === "flag")
    throw new UsageError(text as string, { code: "help" });
  const own = invocation.table.flags.filter(
    (flag) => flag.origin === "user" && (defaults || flag.source !== "default"),
  );
  const flags = Object.fromEntries(own.map((flag) => [flag.name, flag.value]));
  return { path: invocation.context.path, flags, args: line.args };
}
