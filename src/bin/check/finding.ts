import type { Fault } from "../foreign/program.js";

/** A line of a file. */
export interface Place {
  readonly file: string;
  readonly line: number;
}

/** Something that is wrong, or for a warning, that may be. Only an error fails the check. */
export interface Finding extends Place {
  readonly severity: "error" | "warning";
  /** The fault and its cure. */
  readonly message: string;
}

/** A warning about a command, which stands at its class. */
export interface Advice {
  readonly path: readonly string[];
  readonly message: string;
}

/** A finding that has no place yet. */
export interface Verdict extends Omit<Finding, keyof Place> {
  readonly fault?: Fault;
}
