// A command's input as JSON: the schema that docs and MCP tools share.
import type { ArgumentDescription, FlagDescription, TypeDescription } from "../../index.js";
import { Scope } from "./scope.js";

/** A JSON Schema. */
export type Schema = Record<string, unknown>;

const SCHEMAS: Partial<Record<TypeDescription["kind"], Schema>> = {
  bool: { type: "boolean" },
  count: { type: "integer", minimum: 0 },
  number: { type: "number" },
  bigint: { type: "string", pattern: "^[+-]?[0-9]+$" },
  json: {},
};

/** The flags that a caller may set, by property name. One that shares its name with an argument keeps two dashes. */
export function settableFlags({ command, inherited }: Scope): Map<string, FlagDescription> {
  // All that follows a raw command's name is an argument, so only the flags that can stand before it count.
  const offered = [...(command.raw ? [] : command.flags), ...inherited].filter(
    (flag) => !flag.hidden && !flag.secret && !flag.action && flag.mcp !== false && flag.origin === command.origin,
  );
  return new Map(
    offered.map((flag) => [command.args.some(({ name }) => name === flag.name) ? `--${flag.name}` : flag.name, flag]),
  );
}

/** The schema of a command's input. A required flag is optional if `isSet` says that its variable supplies it. */
export function inputSchema(
  placed: Scope,
  isSet: (variable: string) => boolean = () => false,
  unlisted: readonly string[] = [],
): Schema {
  const { args, configArguments } = placed.command;
  const flags = [...settableFlags(placed)].filter(([, { name }]) => !unlisted.includes(name));
  const required = [
    ...args.filter(({ required, env }) => required && !configArguments && !(env && isSet(env))).map(({ name }) => name),
    ...flags.filter(([, { required, env }]) => required && !(env && isSet(env))).map(([name]) => name),
  ];
  const properties: unknown = Object.fromEntries([
    ...args.map((arg) => [arg.name, argumentSchema(arg)]),
    ...flags.map(([name, flag]) => [name, flagSchema(flag)]),
  ]);
  return { type: "object", properties, ...(required.length && { required }), additionalProperties: false };
}

/** The schema of an argument's value. */
export function argumentSchema({ type, rest, required, description }: ArgumentDescription): Schema {
  const word = valueSchema(type);
  return {
    ...(rest ? { type: "array", items: word, ...(required && { minItems: 1 }) } : word),
    ...described(description, type),
  };
}

/** The schema of a flag's value. */
export function flagSchema({
  type,
  description,
  default: initial,
  defaultValue,
  deprecated,
  implicit,
  negated,
}: Pick<FlagDescription, "type" | "description"> & Partial<FlagDescription>): Schema {
  // The default of a custom type is its value, which may be no text that it accepts.
  const isTypable =
    (type.map ?? type).kind !== "variant" && ((type.map ?? type).kind !== "custom" || type.numeric || type.choices);
  const value = collectionSchema(type) ?? valueSchema(type);
  const switches = [...(implicit === true ? [true] : []), ...(negated === undefined ? [] : [false])];
  const isWidened = switches.length > 0 && (type.list || (type.kind !== "json" && type.kind !== "bool"));
  return {
    ...(isWidened ? { anyOf: [value, { type: "boolean", enum: switches }] } : value),
    ...described(description, type, initial && `Default: ${initial}.`),
    ...(defaultValue !== undefined && isTypable && { default: defaultValue }),
    ...(deprecated && { deprecated: true }),
  };
}

function collectionSchema(type: TypeDescription): Schema | undefined {
  if (type.map) return { type: "object", additionalProperties: innerSchema(type.map) };
  return type.list ? { type: "array", items: type.item ? innerSchema(type.item) : valueSchema(type) } : undefined;
}

/** A list or a map inside another may also be given as the one word that the line would have. */
function innerSchema(type: TypeDescription): Schema {
  const collection = collectionSchema(type);
  return collection ? { anyOf: [collection, valueSchema(type)] } : valueSchema(type);
}

/** The schema of one word of a type. */
export function valueSchema({ kind, choices, numeric, pattern, minimum, maximum }: TypeDescription): Schema {
  if (kind === "int")
    return { type: "integer", ...(minimum !== undefined && { minimum }), ...(maximum !== undefined && { maximum }) };
  if (kind === "choice") return { type: "string", enum: [...new Set(choices)] };
  if (kind !== "custom") return SCHEMAS[kind] ?? { type: "string", ...patternSchema(pattern) };
  // A schema's own JSON Schema may be narrower than what it accepts, so its choices are only examples.
  return {
    ...(numeric ? { anyOf: [{ type: "number" }, { type: "string" }] } : { type: "string" }),
    ...(choices && { examples: choices }),
  };
}

/** JSON Schema has no flags, and reads a pattern as Unicode; one that would then mean less is left out. */
function patternSchema(written = ""): Schema {
  const [, source = "", flags = "i"] = /^\/(.*)\/([a-z]*)$/s.exec(written) ?? [];
  if (/[imsv]/.test(flags) || (!flags.includes("u") && /\\[pP]|\\u(\{|[dD])/.test(source))) return {};
  try {
    return { pattern: new RegExp(source, "u").source };
  } catch {
    return {};
  }
}

function described(
  text: string,
  { kind, variants, contents }: TypeDescription,
  ...notes: (string | undefined)[]
): Schema {
  const forms = variants?.map(
    ({ name, flags }) =>
      name + flags.map((key) => (key.hidden || key.secret || key.mcp === false ? "" : `[,${key.name}=...]`)).join(""),
  );
  const hint = kind === "duration" ? "A duration such as 300ms or 1h30m." : forms && `One of: ${forms.join(" | ")}.`;
  const description = [text, hint, contents && "The path of a file, whose text is used.", ...notes]
    .filter(Boolean)
    .join(" ");
  return description ? { description } : {};
}
