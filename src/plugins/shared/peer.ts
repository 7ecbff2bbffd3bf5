import { CommandError } from "../../index.js";

/** The error for an optional package that failed to load: how to install it, if it is simply not there. */
export function explainMissing(cause: unknown, name: string, feature: string): unknown {
  if (!isMissing(cause)) return cause;
  return new CommandError(`${feature} needs the package ${name}; install it with: npm install ${name}`, { cause });
}

/** Whether a package has each of these functions. Its range in package.json is wide, so as to bar no project. */
export function hasFunctions(module: object, names: readonly string[]): boolean {
  return names.every((name) => typeof Reflect.get(module, name) === "function");
}

/** The error for an optional package that is installed, but lacks what is used of it. */
export function wrongVersion(name: string, major: number, feature: string): CommandError {
  return new CommandError(
    `${feature} needs version ${major} of ${name}; install it with: npm install ${name}@${major}`,
  );
}

/** Whether an import failed because its package is not installed. */
export function isMissing(error: unknown): boolean {
  return String((Object(error) as { code?: unknown }).code).endsWith("MODULE_NOT_FOUND");
}
