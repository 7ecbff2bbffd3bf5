import { UsageError } from "../../errors.js";
import type { DeclaredFlag } from "./declared-flag.js";
import type { Constraint, FlagTable } from "./table.js";

/** Checks `required` and the constraints, once every source has been read. */
export function checkFlags({ flags, constraints }: FlagTable): void {
  for (const flag of flags) {
    if (flag.options.required && !flag.isSet) {
      throw missing(`missing required flag ${flag.label}${flag.variable ? ` (or set ${flag.variable})` : ""}`);
    }
  }
  for (const constraint of constraints) checkConstraint(constraint);
}

function checkConstraint({ kind, flags }: Constraint): void {
  const given = flags.filter((flag) => flag.present);
  const absent = flags.filter((flag) => !flag.present).map((flag) => flag.label);
  if (kind === "exclusive") {
    if (given.length < 2) return;
    throw new UsageError(`${given.map(withSource).join(" and ")} cannot be used together`, { code: "conflict" });
  }
  if (kind === "atLeastOne") {
    if (!given.length) throw missing(`one of ${absent.join(", ")} is required`);
  } else if (given[0] && absent.length && (kind === "together" || given[0] === flags[0])) {
    throw missing(`${withSource(given[0])} also needs ${absent.join(" and ")}`);
  }
}

function withSource(flag: DeclaredFlag): string {
  return flag.source === "argv" ? flag.label : flag.labelFrom(flag.place ?? flag.source);
}

function missing(message: string): UsageError {
  return new UsageError(message, { code: "missing-flag" });
}
