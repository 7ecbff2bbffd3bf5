// A variant's keys are flags too, so a call may not give those that are secret or have `mcp: false`.
import type { TypeDescription } from "../../index.js";
import { splitFields } from "../../text/fields.js";
import { isObject } from "../../text/json.js";
import { settableFlags } from "../shared/input-schema.js";
import type { Scope } from "../shared/scope.js";

/** Throws if a call's input gives such a key, in a flag or an argument. */
export function refuseGuardedKeys(tool: Scope, input: Record<string, unknown>): void {
  const properties = [...tool.command.args.map((arg) => [arg.name, arg] as const), ...settableFlags(tool)];
  for (const [name, { type }] of properties) {
    const [key] = Object.hasOwn(input, name) ? guardedKeysIn(input[name], type) : [];
    if (key) throw new Error(`a call cannot give the key "${key}" of "${name}"`);
  }
}

function guardedKeysIn(value: unknown, type: TypeDescription): string[] {
  const inner = type.map ?? type.item ?? { ...type, list: false, separator: undefined };
  if (isObject(value)) return Object.values(value).flatMap((one) => guardedKeysIn(one, inner));
  const text = String(value);
  if (type.list) {
    const items = (type.separator ? text.split(type.separator) : [text]).map((item) =>
      type.trim ? item.trim() : item,
    );
    return items.flatMap((item) => guardedKeysIn(type.map ? item.slice(item.indexOf("=") + 1) : item, inner));
  }
  if (!type.variants) return [];
  const [[chosen], ...fields] = splitFields(text);
  const keys = type.variants.find(({ name }) => name === chosen)?.flags ?? [];
  return fields.flatMap(([written, given]) => {
    const key = keys.find(({ name, aliases, short }) => [name, short, ...aliases].includes(written));
    if (key?.secret || key?.mcp === false) return key.name;
    return key && given !== undefined ? guardedKeysIn(given, key.type) : [];
  });
}
