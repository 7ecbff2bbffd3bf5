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
