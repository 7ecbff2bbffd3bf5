// Commands that a plugin gives for one line.
import type { Context } from "./context.js";
import type { RuleOptions } from "./rule.js";

/** Where some provided commands come from. */
export interface ProviderIdentity {
  /** What a description calls it. */
  readonly name: string;
  /** What a message calls it, as in `the extension deploy`. */
  readonly label: string;
  /** Hears that a command could not be described. The description goes on without it, unless this throws. */
  onFault(fault: unknown, context: Context): void;
}

/** What is known of a command before its code is loaded. */
export interface ProvidedCommand {
  /** Its words. */
  readonly name: string;
  /** Its usage string. Without one, the command is loaded whenever it is listed. */
  readonly usage?: string;
  /** What routing and lists need of its rule. */
  readonly options?: Pick<
    RuleOptions,
    "summary" | "aliases" | "group" | "hidden" | "deprecated" | "default" | "fallback" | "raw"
  >;
}
