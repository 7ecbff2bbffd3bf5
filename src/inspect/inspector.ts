// How the tools of `cmdrule` get at an application, which another copy of cmdrule may have made.
import type { Program } from "../commands/program.js";

/** The key under which an application gives its program. */
export const PROGRAM = Symbol.for("cmdrule.program");

/** While a global of this key is set, `app.run` hands its program to that function and runs nothing. */
export const INSPECTOR = Symbol.for("cmdrule.inspector");

/** The globals, as `app.run` and the tools see them. */
export interface Inspected {
  [INSPECTOR]?: (program: Program) => Promise<never>;
}
