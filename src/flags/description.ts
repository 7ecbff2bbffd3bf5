// Flags and their types as plain data.

/** Who declared a flag or a command. */
export type Origin = "user" | "plugin" | "builtin";

/** Which of cmdrule's types a value has, or `custom`. */
export type TypeKind =
  | "string"
  | "bool"
  | "int"
  | "number"
  | "bigint"
  | "count"
  | "duration"
  | "url"
  | "path"
  | "json"
  | "choice"
  | "variant"
  | "custom";

/** A value type as plain data. */
export interface TypeDescription {
  /** For a list, the kind of its items. */
  readonly kind: TypeKind;
  /** The type's own name. */
  readonly name: string;
  /** Whether the value is a list or a map, and so takes several texts. */
  readonly list: boolean;
  /** For a map, whose own kind is `custom`: the type of its values. */
  readonly map?: TypeDescription;
  /** For a list whose items are lists or maps themselves: the type of one item. */
  readonly item?: TypeDescription;
  /** The pattern that text must match, as a regular expression is written. */
  readonly pattern?: string;
  /** For a schema: whether it gives a number. */
  readonly numeric?: boolean;
  /** Whether a leading zero means base 8. */
  readonly octal?: boolean;
  /** Where a list splits each value. */
  readonly separator?: string;
  /** Whether a list drops the spaces around each item. */
  readonly trim?: boolean;
  /** The least whole number that it accepts. */
  readonly minimum?: number;
  /** The greatest whole number that it accepts. */
  readonly maximum?: number;
  /** Whether the word names a file, or `-` for stdin, and the value is that file's text. */
  readonly contents?: boolean;
  /** Whether that text loses the line break at its end. */
  readonly line?: boolean;
  /** The words of a choice or of a schema, or the names of the variants. */
  readonly choices?: readonly string[];
  /** The variants, pinned first and then by name. */
  readonly variants?: readonly VariantDescription[];
}

/** One alternative of a variant flag, as plain data. */
export interface VariantDescription {
  /** The word that selects it. */
  readonly name: string;
  /** Its line of help. */
  readonly description: string;
  /** Its keys. */
  readonly flags: readonly FlagDescription[];
}

/** A flag as plain data. It never holds a value that was read, nor the default of a secret. */
export interface FlagDescription {
  /** The name, without dashes. */
  readonly name: string;
  /** The letter that also names it. */
  readonly short?: string;
  /** Its other names. */
  readonly aliases: readonly string[];
  /** Its line of help. */
  readonly description: string;
  /** The type of its value. */
  readonly type: TypeDescription;
  /** Whether the flag needs a value, may have one, or is a switch. */
  readonly value: "required" | "optional" | "none";
  /** What help calls the value. */
  readonly placeholder: string;
  /** The `defaultText`, or else the default as a user would type it. An empty, zero or false default is left out. */
  readonly default?: string;
  /** The default as JSON, unless the flag has a `defaultText`. A value that JSON cannot hold is given as text. */
  readonly defaultValue?: unknown;
  /** The heading that help lists it under. */
  readonly group?: string;
  /** The value that it has when given bare, as a user would type it; empty for a secret. */
  readonly implicit?: string | boolean;
  /** The value that `-no-name` gives it, as a user would type it, if it has the option `negated`. */
  readonly negated?: string | boolean;
  /** Whether it takes the words that follow it. */
  readonly greedy?: boolean;
  /** Whether it takes them after `=` too. */
  readonly greedyAfterEquals?: boolean;
  /** Whether the next word is its value, whatever that word names. */
  readonly verbatim?: boolean;
  /** Whether giving it twice is an error. */
  readonly once?: boolean;
  /** Whether subcommands do not inherit it. */
  readonly local?: boolean;
  /** Whether it is an action, which answers by itself as `-version` does. */
  readonly action?: boolean;
  /** `false` if no config file may set it, and `user` if only the user's own file may. */
  readonly config?: false | "user";
  /** Whether it is a plugin's flag that variables and config files may set. */
  readonly setting?: boolean;
  /** Whether it is a plugin's flag that chooses where other flags get their values, as a profile does. */
  readonly selector?: boolean;
  /** Its option `mcp`: `false` if an MCP call can neither see nor set it. */
  readonly mcp?: boolean;
  /** Whether its value is the path of a file that `readInput` reads. */
  readonly readsFile?: boolean;
  /** The environment variable it reads. */
  readonly env?: string;
  /** Whether some source must give a value. */
  readonly required: boolean;
  /** Whether its value is never shown. */
  readonly secret: boolean;
  /** Whether help leaves it out. */
  readonly hidden: boolean;
  /** Whether it is deprecated, or what to use instead. */
  readonly deprecated: boolean | string;
  /** Who declared it. */
  readonly origin: Origin;
}

/** A rule over several flags, as plain data. */
export interface ConstraintDescription {
  /** The method that declared it. */
  readonly kind: "exclusive" | "together" | "atLeastOne" | "requires";
  /** The names of its flags. For `requires`, the first needs the others. */
  readonly flags: readonly string[];
}

/** @internal What `-no-name` gives a flag, or `undefined` if the flag has no such form. */
export function negatedValue(
  flag: { negated?: unknown; action?: unknown },
  type: { kind?: TypeKind; list: boolean },
): unknown {
  if (flag.negated !== undefined) return flag.negated;
  return type.kind === "bool" && !type.list && !flag.action ? false : undefined;
}

/** @internal Whether a described flag has a `-no-name` form. */
export function isNegatable(flag: FlagDescription): boolean {
  return negatedValue(flag, flag.type) !== undefined;
}
