import { DefinitionError } from "../../errors.js";
import type { TypeLike } from "../types/value-type.js";
import type { FlagOptions, FlagSource } from "../values/options.js";
import type { FieldDecorator, Untyped } from "./field-check.js";
import { recorder } from "./members.js";

/** A declared flag. Read `value` once the command line is parsed, as it is when `run` is called. */
export interface Flag<T> {
  /** The name, without dashes. */
  readonly name: string;
  /** The value from the highest source that had one. */
  readonly value: T;
  /** The value it has when no source gives one. */
  readonly default: T | undefined;
  /** The line of help. */
  readonly usage: string;
  /** Where the value came from. */
  readonly source: FlagSource;
  /** The file or the variable that gave the value, if one did. */
  readonly place?: string | undefined;
}

/** The options of `@Flag`: those of any flag, and also a type and a name. */
export interface FieldOptions<
  T = unknown,
  Required extends boolean = boolean,
  Implicit = unknown,
  Negated = unknown,
> extends Omit<FlagOptions<never, Required>, "implicit" | "negated"> {
  /** The flag's name; by default the field's, so that `dryRun` is `-dry-run`. */
  name?: string;
  /** The flag's type; by default that of the field's initial value. */
  type?: TypeLike<T>;
  /** The value when the flag is given bare. */
  implicit?: Implicit;
  /** The value that `-no-name` gives. */
  negated?: Negated;
}

type Literal = string | number | bigint | boolean | object | null;

/**
 * Makes a field a flag. The field's initial value is the default, and the field is filled before `run` is called.
 *
 * @example
 * class Serve {
 *   @Flag("The port.", { short: "p", type: types.int }) port = 8080;
 *   run() {
 *     return `listening on ${this.port}`;
 *   }
 * }
 */
export function Flag<
  T = Untyped,
  Required extends boolean = false,
  Implicit extends Literal = never,
  Negated extends Literal = never,
>(
  usage: string,
  options?: FieldOptions<T, Required, Implicit, Negated>,
): NoInfer<FieldDecorator<T, Implicit | Negated, Required>>;
export function Flag(usage: string, options: FieldOptions = {}): unknown {
  if (typeof usage !== "string") throw new DefinitionError('@Flag takes a line of help, as in @Flag("The port.")');
  return recorder("flag", { usage, options });
}
