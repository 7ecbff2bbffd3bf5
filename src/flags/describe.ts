import { toJson } from "../text/json.js";
import type { FlagDescription, TypeDescription } from "./description.js";
import type { DeclaredFlag } from "./flag.js";
import type { ValueType } from "./types/value-type.js";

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
    implicit: standIn(implicit, flag),
    negated: standIn(flag.options.negated, flag),
    greedy: flag.options.greedy || undefined,
    once: flag.options.once || undefined,
    local: flag.options.local || undefined,
    action: flag.action && true,
    env: flag.variable,
    required: !!required,
    secret: !!secret,
    hidden: !!hidden,
    deprecated,
    origin: flag.origin,
  };
}

/** A value that stands in for a text. */
function standIn(value: unknown, { options, type }: DeclaredFlag): string | boolean | undefined {
  if (value === undefined || typeof value === "boolean") return value;
  return options.secret ? "" : format(value, type);
}

function placeholderOf({ kind, name }: TypeDescription): string {
  if (name !== kind) return name;
  if (["int", "number", "bigint"].includes(kind)) return "n";
  return kind === "string" || kind === "choice" ? "value" : name;
}

function format(value: unknown, { traits }: ValueType<unknown>): string {
  if (value === "" || value === null || typeof value === "boolean") return String(value);
  const item = traits?.item;
  if (item) return (value as unknown[]).map((one) => format(one, item)).join(traits.separator ?? ", ");
  if (traits?.format) return traits.format(value as never);
  if (value instanceof Date) return value.toJSON();
  const own = traits?.kind === "json" || !(value as object)?.toString ? "" : String(value);
  return own && !own.startsWith("[object ") ? own : toJson(value);
}
