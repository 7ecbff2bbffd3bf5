import { DefinitionError, messageOf } from "../errors.js";
import type { Trail } from "../routing/trail.js";
import { describeProgram } from "./describe.js";

/** What `check` looks for. */
export interface CheckOptions {
  /** Also reports the mistakes that do not stop a program from running, such as reading `.value` inside `Flags`. */
  strict?: boolean;
}

/** @internal Loads and describes every command, and throws one error that lists all the faults found. */
export async function check(trail: Trail, options: CheckOptions): Promise<void> {
  const faults: unknown[] = [];
  const onFault = (fault: unknown): void => void faults.push(fault);
  const program = await describeProgram(trail, { enters: () => true, onFault }).catch(onFault);
  for (const { plugin } of trail.program.plugins.values()) {
    try {
      if (program) plugin.check?.(program, options);
    } catch (fault) {
      onFault(fault);
    }
  }
  if (options.strict)
    faults.push(...(await (await import("./mistakes/index.js")).findMistakes(trail.program, trail.host)));
  if (faults.length) throw new DefinitionError(faults.map(messageOf).join("\n"), { cause: faults[0] });
}
