// What the JSON Schema of a result says, for docs, `diff` and MCP replies.
import { isObject } from "../../text/json.js";
import type { Schema } from "./input-schema.js";

/** The result, or one property inside it. */
export interface Field {
  /** As in `items[].id`; empty for the result itself. */
  readonly path: string;
  readonly type: string;
  readonly isOptional: boolean;
  readonly description: string;
}

/** The keywords that are read. */
interface Part {
  readonly $ref?: string;
  readonly type?: string | string[];
  readonly const?: unknown;
  readonly enum?: unknown[];
  readonly description?: string;
  readonly anyOf?: Part[];
  readonly oneOf?: Part[];
  readonly allOf?: Part[];
  readonly items?: Part;
  readonly prefixItems?: Part[];
  readonly properties?: Record<string, Part>;
  readonly additionalProperties?: Part | boolean;
  readonly required?: string[];
}

/** The result and each property that it may have, a parent before those inside it. */
export function fieldsOf(schema: Schema): Field[] {
  const visit = (part: Part, path: string, isOptional: boolean, above: readonly Part[]): Field[] => {
    const forms = formsOf(part, schema);
    const type = [...new Set(forms.flatMap(typesOf))].sort().join(" | ");
    const inner = forms
      .filter((form) => !above.includes(form))
      .flatMap((form) =>
        partsIn(form, path).flatMap((one) => visit(one.part, one.path, one.isOptional, [...above, form])),
      );
    return [{ path, type, isOptional, description: part.description ?? "" }, ...inner];
  };
  // The alternatives of a union may each have a property.
  const byPath = new Map<string, Field>();
  for (const field of visit(schema, "", false, [])) {
    const other = byPath.get(field.path) ?? field;
    const types = new Set([other.type, field.type].flatMap((type) => type.split(" | ")));
    byPath.set(field.path, {
      ...other,
      type: [...types].sort().join(" | "),
      isOptional: other.isOptional || field.isOptional,
    });
  }
  return [...byPath.values()];
}

/** The path of the first property of a value that its schema forbids. */
export function undeclaredProperty(value: unknown, root: Schema, part: Part = root, path = ""): string | undefined {
  const [form, other] = formsOf(part, root).filter(({ type }) => type !== "null");
  if (!form || other || !isObject(value)) return undefined;
  for (const [key, inner] of Object.entries(value)) {
    const isItem = Array.isArray(value);
    const declared = isItem
      ? form.items
      : form.properties && Object.hasOwn(form.properties, key) && form.properties[key];
    const place = isItem ? `${path}[${key}]` : joined(path, key);
    if (!declared && !isItem && form.additionalProperties === false) return place;
    const found = declared && undeclaredProperty(inner, root, declared, place);
    if (found) return found;
  }
  return undefined;
}

/** Whether a schema is sure that no value has a dotted field. The field of an array is that of its items. */
export function rulesOutField(root: Schema, field: string, part: Part = root): boolean {
  const isRuledOutBy = (form: Part, outer: readonly Part[]): boolean => {
    const { type, properties = {}, additionalProperties: others, items, prefixItems } = form;
    if (outer.includes(form) || (type && !["object", "array"].some((one) => [type].flat().includes(one)))) return true;
    if (items || prefixItems) {
      const inner = [...(prefixItems ?? []), ...(items ? [items] : [])].flatMap((one) => formsOf(one, root));
      return inner.every((one) => isRuledOutBy(one, [...outer, form]));
    }
    const leadsThere = ([key, inner]: [string, Part]): boolean =>
      key === field || (field.startsWith(`${key}.`) && !rulesOutField(root, field.slice(key.length + 1), inner));
    const isClosed = others === false && !("patternProperties" in form);
    return isClosed && !Object.entries(properties).some(leadsThere);
  };
  const forms = formsOf(part, root);
  return forms.length > 0 && forms.every((form) => isRuledOutBy(form, []));
}

/** A schema's alternatives, with references followed. */
function formsOf(part: Part, root: Schema, followed: readonly string[] = []): Part[] {
  const { $ref, anyOf, oneOf, allOf } = part;
  if (!$ref) return (anyOf ?? oneOf ?? allOf)?.flatMap((form) => formsOf(form, root, followed)) ?? [part];
  const target = $ref
    .split("/")
    .slice(1)
    .reduce<unknown>((outer, key) => Reflect.get(Object(outer) as object, key), root);
  return isObject(target) && !followed.includes($ref) ? formsOf(target, root, [...followed, $ref]) : [];
}

function typesOf({ type = "any", enum: values, const: only }: Part): string[] {
  return (only === undefined ? values : [only])?.map((value) => JSON.stringify(value)) ?? [type].flat();
}

function partsIn(
  { properties = {}, required = [], items, prefixItems = [], additionalProperties: others }: Part,
  path: string,
): { part: Part; path: string; isOptional: boolean }[] {
  return [
    ...Object.entries(properties).map(([key, part]) => ({
      part,
      path: joined(path, key),
      isOptional: !required.includes(key),
    })),
    ...prefixItems.map((part, index) => ({ part, path: `${path}[${index}]`, isOptional: false })),
    ...(items ? [{ part: items, path: `${path}[]`, isOptional: false }] : []),
    ...(isObject(others) && Object.keys(others).length
      ? [{ part: others, path: joined(path, "*"), isOptional: false }]
      : []),
  ];
}

function joined(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}
