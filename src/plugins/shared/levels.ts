// How much the user wants to hear, by the flags of `verbosity` or the program's own of the same names.
import type { Context, Flag } from "../../index.js";
import { LineState } from "./line-state.js";

/** The plugin's flags, which a command's own flag of the same name hides from `lookup`. */
export const LEVELS = /* @__PURE__ */ new LineState<Record<"quiet" | "verbose", Flag<unknown>>>("verbosity");

const SOURCES = ["argv", "env", "config", "prompt", "default"];

/** Whether `-quiet` is on, from a higher source than any `-verbose`. */
export function isQuiet(context: Context): boolean {
  return rankOf("quiet", context) < rankOf("verbose", context);
}

/** Whether `-verbose` is on, and `-quiet` does not win over it. */
export function isVerbose(context: Context): boolean {
  return rankOf("verbose", context) < Infinity && !isQuiet(context);
}

/** The place among the sources of the highest one that turns a flag on. A test's context may have no `lookup`. */
function rankOf(name: "quiet" | "verbose", context: Context): number {
  const flags = [LEVELS.get(context)?.[name], (context as Partial<Context>).lookup?.(name)];
  const isOn = (value: unknown): boolean => value === true || (typeof value === "number" && value > 0);
  return Math.min(...flags.map((flag) => (flag && isOn(flag.value) ? SOURCES.indexOf(flag.source) : Infinity)));
}
