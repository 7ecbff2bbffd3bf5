import type { Context } from "../commands/context.js";
import { DefinitionError } from "../errors.js";
import { builtin } from "../host/builtin.js";
import { optionalVariable } from "../host/environment.js";
import { onWindows } from "../host/facts.js";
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
  const path = builtin("node:path");
  const below = (variable: string, ...names: string[]): string | undefined => {
    const folder = optionalVariable(context.env, variable);
    // A relative folder would let the working directory supply the files.
    return folder && path.isAbsolute(folder) ? path.join(folder, ...names) : undefined;
  };
  const folderFor = (kind: keyof Directories, inHome: string): string | undefined => {
    const chosen = below(`XDG_${kind.toUpperCase()}_HOME`, program);
    if (!onWindows()) return chosen ?? below("HOME", inHome, program);
    return chosen ?? (kind === "config" ? below("APPDATA", program) : below("LOCALAPPDATA", program, kind));
  };
  return {
    config: folderFor("config", ".config"),
    data: folderFor("data", ".local/share"),
    cache: folderFor("cache", ".cache"),
    state: folderFor("state", ".local/state"),
  };
}
