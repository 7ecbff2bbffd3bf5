import { CommandError } from "../../index.js";

/** The error for an optional package that failed to load: how to install it, if it is simply not there. */
export function explainMissing(cause: unknown, name: string, feature: string): unknown {
  if (!isMissing(cause)) return cause;
  return new CommandError(`${feature} needs the package ${name}; install it with: npm install ${name}`, { cause });
}

/** Whether an import failed because its package is not installed. */
export function isMissing(error: unknown): boolean {
  return String((Object(error) as { code?: unknown }).code).endsWith("MODULE_NOT_FOUND");
}
