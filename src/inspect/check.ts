import { DefinitionError, messageOf } from "../errors.js";
import type { Trail } from "../routing/trail.js";
import { describeProgram } from "./describe.js";

/** Loads and describes every command, and throws one error that lists all the faults found. */
export async function check(trail: Trail): Promise<void> {
  const faults: unknown[] = [];
  const onFault = (fault: unknown): void => void faults.push(fault);
  const program = await describeProgram(trail, { enters: () => true, onFault }).catch(onFault);
  for (const { plugin } of trail.program.plugins.values()) {
    try {
      if (program) plugin.check?.(program);
    } catch (fault) {
      onFault(fault);
    }
  }
  if (faults.length) throw new DefinitionError(faults.map(messageOf).join("\n"), { cause: faults[0] });
}
