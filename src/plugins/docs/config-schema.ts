import { isOnlyAlias } from "../../commands/description.js";
import { isNegatable } from "../../flags/description.js";
import type { FlagDescription, ProgramDescription, TypeDescription } from "../../index.js";
import { flatten } from "../shared/scope.js";
import { tablesOf } from "../config/key-index.js";
import { argumentSchema, flagSchema, valueSchema, type Schema } from "../shared/input-schema.js";

/** One key of the file: the flags that may read it, and the keys below it if it is a table. */
interface Key {
  /** By their JSON, so that a flag that many commands inherit counts once. */
  readonly values: Map<string, Schema>;
  readonly below: Map<string, Key>;
  summary?: string;
}

/** A JSON Schema of the whole config file, in the spellings that the flags were declared in. */
export function renderConfigSchema(program: ProgramDescription): string {
  const top = newKey();
  addValue(keyAt(top, ["$schema"]), { type: "string" });
  for (const { command, inherited } of flatten(program)) {
    if (command.origin !== "user" || command.kind === "topic" || isOnlyAlias(command)) continue;
    const table = keyAt(top, command.path);
    table.summary = command.summary;
    const flags = [...inherited, ...command.flags].filter(
      ({ origin, action, config }) => origin === "user" && !action && config !== false,
    );
    // A command reads its own table, and each above it.
    for (const path of tablesOf(command.path)) {
      for (const flag of flags) addFlag(keyAt(top, path), flag);
      for (const arg of command.configArguments ? command.args : []) {
        for (const schema of [argumentSchema(arg), valueSchema(arg.type)])
          addValue(keyAt(top, [...path, arg.name]), schema);
      }
    }
  }
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: `Settings of ${program.name}`,
    ...schemaOf(top),
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}

function addFlag(table: Key, flag: FlagDescription): void {
  const { type, description } = flag;
  const schemas = [
    flagSchema(flag),
    ...otherForms(type).map((form) => ({ ...form, ...(description && { description }) })),
  ];
  for (const name of [flag.name, ...flag.aliases]) {
    for (const path of [[name], name.split(".")]) for (const schema of schemas) addValue(keyAt(table, path), schema);
    if (isNegatable(flag)) {
      addValue(keyAt(table, [`no-${name}`]), { type: "boolean", description: `Turns ${name} off.` });
    }
  }
}

/** What a file may hold for a type beside what a tool's call would. */
function otherForms(type: TypeDescription): Schema[] {
  if (type.map) return [{ type: "array", items: { type: "string" } }];
  if (type.list) return [type.separator ? { type: "string" } : valueSchema(type)];
  if (type.kind === "custom") return [{ type: "number" }, { type: "boolean" }];
  if (type.kind === "count") return [{ type: "boolean" }];
  return type.kind === "bigint" ? [{ type: "integer" }] : [];
}

function newKey(): Key {
  return { values: new Map(), below: new Map() };
}

function keyAt(table: Key, [name, ...rest]: readonly string[]): Key {
  if (name === undefined) return table;
  const key = table.below.get(name) ?? newKey();
  table.below.set(name, key);
  return keyAt(key, rest);
}

function addValue({ values }: Key, schema: Schema): void {
  values.set(JSON.stringify(schema), schema);
}

function schemaOf({ values, below, summary }: Key): Schema {
  const properties = Object.fromEntries([...below].map(([name, key]) => [name, schemaOf(key)]));
  const table = { type: "object", ...(summary && { description: summary }), properties, additionalProperties: false };
  const forms = [...values.values(), ...(below.size || summary !== undefined ? [table] : [])];
  return forms.length === 1 && forms[0] ? forms[0] : { anyOf: forms };
}
