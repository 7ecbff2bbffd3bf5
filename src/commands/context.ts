import type { Flag } from "../flags/declaring/flag.js";
import type { Environment, InputStream, OutputStream } from "../host/host.js";
import type { Awaitable } from "../promises.js";

/** The surroundings of a running command. Use it in place of `process`, so that a test can supply them. */
export interface Context {
  /** The input. */
  readonly stdin: InputStream;
  /** The output. */
  readonly stdout: OutputStream;
  /** The output for errors and progress. */
  readonly stderr: OutputStream;
  /** The environment variables. */
  readonly env: Environment;
  /** The working directory. */
  readonly cwd: string;
  /** Aborts on Ctrl-C, on SIGTERM, and when the terminal closes. A command that reads it must then stop by itself. */
  readonly signal: AbortSignal;
  /** The command's words, such as `["db", "migrate"]`. */
  readonly path: readonly string[];
  /** The arguments, as typed. */
  readonly args: readonly string[];
  /** Prints a line on stdout, formatted as by `console.log`. */
  readonly log: (...values: unknown[]) => void;
  /** The flag of this name, the command's own or inherited. */
  readonly lookup: (name: string) => Flag<unknown> | undefined;
  /** The instance of a command that this one is nested in. */
  readonly parent: <T>(Class: abstract new (...args: never[]) => T) => T;
}

/** Code around a command. `next` runs the rest. If it returns `undefined`, the result or failure of `next` stands. */
export type Middleware = (context: Context, next: () => Promise<unknown>) => Awaitable<unknown>;
