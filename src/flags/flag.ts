import { DefinitionError } from "../errors.js";
import type { FieldDecorator, Untyped } from "./field-check.js";
import { recorder } from "./members.js";
import type { TypeLike } from "./types/value-type.js";

/** Where a flag's value came from, from the highest source to the lowest. */
export type FlagSource = "argv" | "env" | "config" | "prompt" | "default";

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

/** The options of a flag. */
export interface FlagOptions<T, Required extends boolean = boolean> {
  /** A letter that also names the flag, and can be bundled. */
  short?: string;
  /** Other names for the flag. */
  aliases?: readonly string[];
  /** The environment variable to read, or `false` to ignore `envPrefix`. */
  env?: string | false;
  /** Some source must give a value. */
  required?: Required;
  /** The value and the default are never shown. */
  secret?: boolean;
  /** Leaves the flag out of help, completion, docs and tools. */
  hidden?: boolean;
  /** Warns when the flag is used; a string says what to use instead. */
  deprecated?: boolean | string;
  /** What help calls the value, as `file` in `-out=<file>`. */
  placeholder?: string;
  /** The value when the flag is given with none. Any other value then needs `=`, unless the flag is `greedy`. */
  implicit?: T;
  /** The value that `-no-name` gives, for a flag of any type. */
  negated?: T;
  /** Lets the flag take the words that follow it, as in `-tag a b`, `-host example.com` or `-cache false`. */
  greedy?: boolean;
  /** Makes a list greedy after `=` too, so that `-tag=a b` gives two tags. */
  greedyAfterEquals?: boolean;
  /** Takes the next word as the value even if it names a flag or a command. An optional value still stops at a flag. */
  verbatim?: boolean;
  /** Makes it an error to give the flag twice on the command line. */
  once?: boolean;
  /** Keeps subcommands from inheriting the flag, so they may declare the same name. */
  local?: boolean;
  /** With `false`, no config file may set the flag. With `user`, only the user's own file may. */
  config?: false | "user";
  /** The heading that help lists it under. */
  group?: string;
  /** How help shows the default, as in `the current folder`. */
  defaultText?: string;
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
