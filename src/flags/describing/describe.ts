import { isObject, toJson } from "../../text/json.js";
import type { ConstraintDescription, FlagDescription, TypeDescription } from "../description.js";
import { mapValues } from "../types/collections.js";
import { factsOfSchema } from "../types/schema-facts.js";
import type { ValueType } from "../types/value-type.js";
import type { DeclaredFlag } from "../values/declared-flag.js";
import type { Constraint, Naming } from "../values/table.js";

/** Describes a value type. */
export function describeType({ name, traits }: ValueType<unknown>): TypeDescription {
  const {
    kind = "custom",
    item,
    isKeyed,
    separator,
    choices,
    pattern,
    octal,
    schema,
    trim,
    minimum,
    maximum,
    contents,
  } = traits ?? {};
  const map = isKeyed && item ? describeType(item) : undefined;
  return {
    kind,
    name,
    list: !!item,
    map,
    item: !isKeyed && item?.traits?.item ? describeType(item) : undefined,
    separator,
    trim,
    minimum,
    maximum,
    contents,
    line: traits?.line,
    choices,
    pattern: pattern?.toString(),
    octal,
    variants: traits?.variants?.(),
    ...(schema && factsOfSchema(schema)),
  };
}

/** Describes flags in the order that help lists them: those with no heading, then each heading's, as first used. */
export function describeFlags(flags: readonly DeclaredFlag[], order: Naming["flagOrder"] = "name"): FlagDescription[] {
  const isPlugins = ({ origin }: DeclaredFlag): number => Number(origin === "plugin");
  const sorted = order === "name" ? sortByName(flags) : flags.toSorted((a, b) => isPlugins(a) - isPlugins(b));
  const groups = new Set([undefined, ...flags.map(({ options }) => options.group)]);
  return [...groups].flatMap((group) => sorted.filter(({ options }) => options.group === group).map(describeFlag));
}

/** Describes constraints. */
export function describeConstraints(constraints: readonly Constraint[]): ConstraintDescription[] {
  return constraints.map(({ kind, flags }) => ({ kind, flags: flags.map(({ name }) => name) }));
}

/** A copy in the order of the names, the same in every locale. */
export function sortByName<T extends { name: string }>(items: readonly T[]): T[] {
  return items.toSorted((a, b) => (a.name < b.name ? -1 : 1));
}

/** Describes one flag. */
export function describeFlag(flag: DeclaredFlag): FlagDescription {
  const { short, aliases = [], placeholder, implicit, required, secret, hidden, deprecated = false } = flag.options;
  const { defaultText } = flag.options;
  const type = describeType(flag.type);
  return {
    name: flag.name,
    short,
    aliases,
    description: flag.usage,
    type,
    value: flag.needsValue ? "required" : implicit === undefined ? "none" : "optional",
    placeholder: placeholder?.replace(/^<(.*)>$/, "$1") ?? placeholderOf(type),
    default: (defaultText ?? (!secret && !!flag.default && formatValue(flag.default, flag.type))) || undefined,
    defaultValue:
      secret || (defaultText !== undefined && !flag.isBoolean) ? undefined : asJson(flag.default, flag.type),
    group: flag.options.group,
    implicit: standIn(implicit, flag),
    negated: standIn(flag.options.negated, flag),
    greedy: flag.options.greedy || undefined,
    greedyAfterEquals: flag.options.greedyAfterEquals || undefined,
    verbatim: flag.options.verbatim || undefined,
    once: flag.options.once || undefined,
    local: flag.options.local || undefined,
    action: flag.action && true,
    config: flag.options.config,
    setting: flag.isSetting || undefined,
    selector: flag.isSelector || undefined,
    mcp: flag.options.mcp,
    readsFile: flag.options.readsFile || undefined,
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
  return options.secret ? "" : formatValue(value, type);
}

function asJson(value: unknown, type: ValueType<unknown>): unknown {
  const { kind, item, isKeyed } = type.traits ?? {};
  if (value === undefined || value === null || typeof value === "boolean") return value;
  if (item && Array.isArray(value)) return value.map((one) => asJson(one, item));
  if (isKeyed && item) return mapValues(value, (one) => asJson(one, item));
  if (kind === "json") return JSON.parse(toJson(value));
  return kind !== "duration" && Number.isFinite(value) ? value : formatValue(value, type);
}

function placeholderOf({ kind, name }: TypeDescription): string {
  if (name !== kind) return name;
  if (["int", "number", "bigint"].includes(kind)) return "n";
  return kind === "string" || kind === "choice" ? "value" : name;
}

/** A value as the user would type it, with one text for each item of a list or a map. */
export function formatItems(value: unknown, type: ValueType<unknown>): string[] {
  if (value === undefined) return [];
  if (!type.traits?.item || !isObject(value)) return [formatValue(value, type)];
  const items = Array.isArray(value)
    ? value.map((one: unknown) => [one])
    : Object.entries(value).map((entry) => Object.fromEntries([entry]));
  return items.map((item) => formatValue(item, type));
}

/** A value as the user would type it. */
export function formatValue(value: unknown, { traits }: ValueType<unknown>): string {
  if (value === "" || value === null || typeof value === "boolean") return String(value as string);
  const item = traits?.item;
  if (item && Array.isArray(value)) return value.map((one) => formatValue(one, item)).join(traits.separator ?? ", ");
  if (item && traits.isKeyed) {
    const entries = Object.entries(value as object).map(([key, one]) => `${key}=${formatValue(one, item)}`);
    return entries.join(traits.separator ?? ", ");
  }
  if (traits?.format) return traits.format(value as never);
  if (value instanceof Date) return value.toJSON();
  const own = traits?.kind === "json" || !(value as object)?.toString ? "" : String(value as string);
  return own && !own.startsWith("[object ") ? own : toJson(value);
}
