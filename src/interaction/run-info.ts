import type { Context } from "../commands/context.js";
import type { Origin } from "../flags/description.js";
import type { ProgressReport } from "../host/host.js";
import { invocationOf } from "../routing/invocation.js";

/** What is known of the command line that a context belongs to. */
export interface RunInfo {
  /** The program's name. */
  readonly program: string;
  /** Who registered the command. */
  readonly origin: Origin;
  /** Whether the line is a call of an MCP tool. */
  readonly isMcpCall: boolean;
  /** Set in such a call: tells the client how far the whole call has come. */
  readonly reportProgress: ((report: ProgressReport) => void) | undefined;
  /** Set under `app.run`: ends the process once stdout has drained, though a timer or a socket is still open. */
  readonly endProcess: (() => void) | undefined;
  /** The context of the command that runs this one with `runCommand`, if one does. */
  readonly outer: Context | undefined;
  /** Set if `resolve` is reading the line, so that no command will run. Lines that have the same object are read together. */
  readonly batch: object | undefined;
}

/**
 * Tells a plugin or a helper which run it is in. For a context that a test has faked, it gives `undefined`.
 *
 * @example
 * function complain(context: Context, text: string) {
 *   context.stderr.write(`${runInfo(context)?.program ?? "test"}: ${text}\n`);
 * }
 */
export function runInfo(context: Context): RunInfo | undefined {
  const invocation = invocationOf(context);
  if (!invocation) return undefined;
  const { program, node, host, outer, batch } = invocation;
  return {
    program: program.name,
    origin: node.origin,
    isMcpCall: !!host.wantsData,
    reportProgress: host.onProgress?.bind(host),
    endProcess: host.endProcess?.bind(host),
    outer: outer?.context,
    batch,
  };
}
