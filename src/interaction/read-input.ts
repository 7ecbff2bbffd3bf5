import type { Context } from "../commands/context.js";
import { builtin } from "../host/builtin.js";
import { LARGEST_INPUT, readBytes } from "../host/read.js";
import { invocationOf } from "../routing/invocation.js";

/** The options of `readInput`. */
export interface ReadOptions {
  /** The most bytes to accept. Default: 64 MB. */
  limit?: number;
  /** What to ask for, if a person has to type it. */
  label?: string;
  /** Whether that typing is hidden. */
  secret?: boolean;
  /** Whether it ends at Enter, and not at Ctrl-D. */
  line?: boolean;
}

/**
 * Reads a file, a pipe, or stdin for `-`. A pipe gives the same bytes again to `runCommand` and to MCP calls, and has no
 * `folder`. A failure is a UsageError that gives the cause, and not the path.
 *
 * @example
 * class Size extends Command {
 *   async run(@Arg(types.path) file: string) {
 *     return `${(await readInput(this.context, file)).bytes.length} bytes`;
 *   }
 * }
 */
export function readInput(
  context: Context,
  path: string,
  options: ReadOptions = {},
): Promise<{ bytes: Uint8Array; folder?: string }> {
  const { limit = LARGEST_INPUT, label = "the text", secret, line } = options;
  const paths = builtin("node:path");
  const file = path === "-" || paths.isAbsolute(path) ? path : paths.resolve(context.cwd, path);
  return readBytes(file, invocationOf(context)?.host ?? context, limit, { label, secret, isLine: line });
}
