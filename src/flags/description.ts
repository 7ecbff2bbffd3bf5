import { toJson } from "../text/json.js";
import type { DeclaredFlag, Origin } from "./flag.js";
import type { ValueType } from "./types/value-type.js";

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
  /** Whether the value is a list. */
  readonly list: boolean;
  /** Where a list splits each value. */
  readonly separator?: string;
  /** The words of a choice, or the names of the variants. */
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
  /** Whether a value follows the name: always, only with `=`, or not as a rule. */
  readonly value: "required" | "optional" | "none";
  /** What help calls the value. */
  readonly placeholder: string;
  /** The default as a user would type it, unless it is the zero value. */
  readonly default?: string;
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

/** Describes a value type. */
export function describeType({ name, traits }: ValueType<unknown>): TypeDescription {
  const { kind = "custom", item, separator, choices } = traits ?? {};
  return { kind, name, list: !!item, separator, choices, variants: traits?.variants?.() };
}

/** Describes flags, sorted by name. */
export function describeFlags(flags: readonly DeclaredFlag[]): FlagDescription[] {
  return sortByName(flags).map(describeFlag);
}

/** A copy in the order of the names, the same in every locale. */
export function sortByName<T extends { name: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

/** Describes one flag. */
function describeFlag(flag: DeclaredFlag): FlagDescription {
  const { short, aliases = [], placeholder, implicit, required, secret, hidden, deprecated = false } = flag.options;
  const type = describeType(flag.type);
  return {
    name: flag.name,
    short,
    aliases,
    description: flag.usage,
    type,
    value: flag.needsValue ? "required" : implicit === undefined ? "none" : "optional",
    placeholder: placeholder?.replace(/^<(.*)>$/, "$1") ?? placeholderOf(type),
    default: (!secret && !!flag.default && format(flag.default, flag.type)) || undefined,
    env: flag.variable,
    required: !!required,
    secret: !!secret,
    hidden: !!hidden,
    deprecated,
    origin: flag.origin,
  };
}

function placeholderOf({ kind, name }: TypeDescription): string {
  if (name !== kind) return name;
  if (["int", "number", "bigint"].includes(kind)) return "n";
  return kind === "string" || kind === "choice" ? "value" : name;
}

function format(value: unknown, { traits }: ValueType<unknown>): string {
  const item = traits?.item;
  if (item) return (value as unknown[]).map((one) => format(one, item)).join(traits.separator ?? ", ");
  if (traits?.format) return traits.format(value as never);
  if (value instanceof Date) return value.toJSON();
  const own = traits?.kind === "json" || !(value as object)?.toString ? "" : String(value);
  return own && !own.startsWith("[object ") ? own : toJson(value);
}
