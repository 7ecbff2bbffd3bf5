import { builtin } from "./builtin.js";
import { optionalVariable } from "./environment.js";
import { onWindows } from "./facts.js";
import type { Environment } from "./host.js";

/** Whether a value is a path that starts with `~` for the home folder. */
export function startsAtHome(value: unknown): value is `~${string}` {
  return typeof value === "string" && /^~([/\\]|$)/.test(value);
}

/** The home folder that an environment names. */
export function homeIn(env: Environment): string | undefined {
  return (onWindows() && env.USERPROFILE) || env.HOME || env.USERPROFILE;
}

const IN_HOME = { config: ".config", data: ".local/share", cache: ".cache", state: ".local/state" };

/** One of a program's own folders, by XDG's rules and their match on Windows. */
export function programFolder(kind: keyof typeof IN_HOME, program: string, env: Environment): string | undefined {
  const path = builtin("node:path");
  const below = (variable: string, ...names: string[]): string | undefined => {
    const folder = optionalVariable(env, variable);
    // A relative folder would let the working directory supply the files.
    return folder && path.isAbsolute(folder) ? path.join(folder, ...names) : undefined;
  };
  const chosen = below(`XDG_${kind.toUpperCase()}_HOME`, program);
  if (!onWindows()) return chosen ?? below("HOME", IN_HOME[kind], program);
  return chosen ?? (kind === "config" ? below("APPDATA", program) : below("LOCALAPPDATA", program, kind));
}
