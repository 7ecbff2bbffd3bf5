// A flag with no `type` takes its type from its field's initial value, which may show less than the annotation does.
import type { ESTree } from "rolldown/utils";
import { keyOf, walk } from "../../project/syntax.js";
import type { Finding } from "../finding.js";
import { nameOfGiven, refuses, type Given } from "./annotations.js";
import type { ClassSource } from "./class-index.js";

/** The fields of a class that are flags, and that cannot hold what their flags give. */
export function checkFields(source: ClassSource): Finding[] {
  const bound = boundKeys(source.node);
  return source.node.body.body.flatMap((field) => {
    if (field.type !== "PropertyDefinition" || !field.value) return [];
    const key = keyOf(field);
    if (!bound.includes(key) && !field.decorators.some(({ expression }) => isUntypedFlag(expression))) return [];
    const cast = field.value.type === "TSAsExpression" ? field.value : undefined;
    const type = field.typeAnnotation?.typeAnnotation ?? cast?.typeAnnotation;
    const given = givenBy(cast?.expression ?? field.value);
    if (!type || !given || !refuses(type, given, source.declarations)) return [];
    const example = typeof given === "string" ? "types.choice(...)" : "types.list(types.int)";
    const message = `the field ${key} is ${source.textOf(type)}, but its flag gives any ${nameOfGiven(given)}; give the flag a type, as in { type: ${example} }`;
    return { ...source.placeOf(field.key), severity: "error", message };
  });
}

/** The fields that `Flags(fs)` passes to `fs.bind` with no type. */
function boundKeys(node: ESTree.Class): string[] {
  const method = node.body.body.find(
    (member) => member.type === "MethodDefinition" && keyOf(member) === "Flags" && member.value.body,
  );
  const [flagSet] = method?.type === "MethodDefinition" ? method.value.params : [];
  const keys: string[] = [];
  walk<ESTree.Node>(method, (call) => {
    if (call.type !== "CallExpression" || call.callee.type !== "MemberExpression" || flagSet?.type !== "Identifier")
      return;
    const { object, property } = call.callee;
    const [target, key, , options] = call.arguments;
    const isBind = isName(object, flagSet.name) && isName(property, "bind") && target?.type === "ThisExpression";
    if (isBind && key?.type === "Literal" && lacksType(options)) keys.push(String(key.value));
  });
  return keys;
}

function isUntypedFlag(node: ESTree.Node): boolean {
  return node.type === "CallExpression" && isName(node.callee, "Flag") && lacksType(node.arguments[1]);
}

function isName(node: ESTree.Node, name: string): boolean {
  return node.type === "Identifier" && node.name === name;
}

function lacksType(options: ESTree.Node | undefined): boolean {
  if (options?.type !== "ObjectExpression") return !options;
  return options.properties.every((one) => one.type === "Property" && !["type", ""].includes(keyOf(one)));
}

/** What the flag of a field with this initial value gives. */
function givenBy(value: ESTree.Node): Given | undefined {
  if (value.type === "ArrayExpression") {
    const items = value.elements[0] ? givenBy(value.elements[0]) : "string";
    return items && { items };
  }
  const type = value.type === "Literal" && typeof value.value;
  return type === "string" || type === "number" || type === "bigint" ? type : undefined;
}
