import type { Context } from "../commands/context.js";
import { DefinitionError } from "../errors.js";
import { programFolder } from "../host/home.js";
import { invocationOf } from "../routing/invocation.js";

/** The folders in which a program keeps its files for one user. One is `undefined` if the environment names no home. */
export interface Directories {
  /** For settings. */
  readonly config: string | undefined;
  /** For what the user would miss, such as installed packages. */
  readonly data: string | undefined;
  /** For what can be made again. */
  readonly cache: string | undefined;
  /** For history, logs and the like. */
  readonly state: string | undefined;
}

const KINDS = ["config", "data", "cache", "state"] as const;

/**
 * Gives the program's own folders, by XDG's rules and their match on Windows. It creates none of them.
 *
 * @example
 * class Where extends Command {
 *   run() {
 *     return directories(this.context).cache ?? "There is no home folder.";
 *   }
 * }
 */
export function directories(context: Context): Directories {
  const program = invocationOf(context)?.program.name;
  if (program === undefined)
    throw new DefinitionError("directories needs the context of a running command; test it through app.invoke");
  const [config, data, cache, state] = KINDS.map((kind) => programFolder(kind, program, context.env));
  return { config, data, cache, state };
}
