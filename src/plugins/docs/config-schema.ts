import { isOnlyAlias } from "../../commands/description.js";
import type { ProgramDescription, TypeDescription } from "../../index.js";
import { isProfileFlag, isSecret } from "../config/keys/command-keys.js";
import { ProgramKeys, type Use } from "../config/keys/program-keys.js";
import { REFERENCE, takesAnyText } from "../config/secrets/reference.js";
import { flagSchema, valueSchema, type Schema } from "../shared/input-schema.js";
import { flatten } from "../shared/scope.js";

/** One key of the file: the flags that may read it, and the keys below it if it is a table. */
interface Key {
  /** By their JSON, so that a flag that many commands inherit counts once. */
  readonly values: Map<string, Schema>;
  readonly below: Map<string, Key>;
  summary?: string;
}

/** A JSON Schema of the whole config file, in the spellings that the flags were declared in. */
export function renderConfigSchema(program: ProgramDescription): string {
  const uses = new ProgramKeys(program).uses().filter(({ flag }) => flag.config !== false);
  const top = newKey();
  addValue(keyAt(top, ["$schema"]), { type: "string" });
  addKeys(top, program, uses);
  if (uses.some(({ flag }) => isProfileFlag(flag))) {
    const profile = newKey();
    addKeys(
      profile,
      program,
      uses.filter(({ flag }) => !flag.selector),
    );
    const description = "The settings of each profile, by its name.";
    addValue(keyAt(top, ["profiles"]), { type: "object", description, additionalProperties: schemaOf(profile) });
  }
  const schema = {
    $schema: "http://json-schema.org/draft-07/schema#",
    title: `Settings of ${program.name}`,
    ...schemaOf(top),
  };
  return `${JSON.stringify(schema, undefined, 2)}\n`;
}

/** Adds the tables of the program's commands, and the keys of some flags in them. */
function addKeys(top: Key, program: ProgramDescription, uses: readonly Use[]): void {
  for (const { command } of flatten(program)) {
    if (command.origin === "user" && command.kind !== "topic" && !isOnlyAlias(command))
      keyAt(top, command.path).summary = command.summary;
  }
  for (const use of uses) addKey(keyAt(top, use.table), use);
}

function addKey(table: Key, { flag, name, isNegation }: Use): void {
  if (isNegation) {
    addValue(keyAt(table, [name]), { type: "boolean", description: `Turns ${name.slice("no-".length)} off.` });
    return;
  }
  const { type, description } = flag;
  const schemas = [
    flagSchema(flag),
    ...[...otherForms(type), ...referenceForms(flag)].map((form) => ({ ...form, ...(description && { description }) })),
  ];
  for (const path of [[name], name.split(".")]) for (const schema of schemas) addValue(keyAt(table, path), schema);
}

/** What a file may hold for a type beside what a tool's call would. */
function otherForms(type: TypeDescription): Schema[] {
  if (type.map) return [{ type: "array", items: { type: "string" } }];
  if (type.list) return [type.separator ? { type: "string" } : valueSchema(type)];
  if (type.kind === "custom") return [{ type: "number" }, { type: "boolean" }];
  if (type.kind === "count") return [{ type: "boolean" }];
  return type.kind === "bigint" ? [{ type: "integer" }] : [];
}

/** A secret may be in a store, and the file then holds a text that its own type may not allow. */
function referenceForms(flag: Use["flag"]): Schema[] {
  return isSecret(flag) && !takesAnyText(flag.type) ? [{ type: "string", pattern: `^${REFERENCE}` }] : [];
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
