import type { Program } from "../../commands/program.js";
import { failingOnExit } from "../../host/exit.js";
import { INSPECTOR, type Inspected } from "../../inspect/inspector.js";

/**
 * Does some work that imports the project's modules. If one of them calls `app.run`, no command runs: `onRun` gets the
 * program, and the call never returns. If one of them ends the process, that is a failure.
 */
export function importing<T>(work: () => Promise<T>, onRun: (program: Program) => void = () => {}): Promise<T> {
  (globalThis as Inspected)[INSPECTOR] = (program) => new Promise(() => onRun(program));
  return failingOnExit("cmdrule: a module of the project ended the process, or never finished loading\n", work);
}
