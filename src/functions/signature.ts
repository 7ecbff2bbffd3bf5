import type { AssignmentProperty, Expression, Pattern, RestElement } from "acorn";
import { DefinitionError } from "../index.js";
import { constantOf, type Constant } from "../inspect/source/constants.js";

/** A parameter or a property that becomes a flag, typed by its default. */
export interface FlagSlot {
  readonly kind: "flag";
  readonly name: string;
  readonly initial: Constant | Constant[] | undefined;
}

/** What one parameter of a function becomes. */
export type Slot =
  | FlagSlot
  | { readonly kind: "required" | "optional" | "rest"; readonly name: string }
  | { readonly kind: "object"; readonly flags: FlagSlot[] };

/** Decides what a parameter becomes on the command line. */
export function slotOf(pattern: Pattern): Slot {
  const [target, fallback] = split(pattern);
  if (target.type === "ObjectPattern") return { kind: "object", flags: target.properties.map(propertySlot) };
  if (target.type === "RestElement" && target.argument.type === "Identifier")
    return { kind: "rest", name: target.argument.name };
  if (target.type !== "Identifier") throw unsupported("an array pattern");
  const { name } = target;
  const initial = initialOf(fallback);
  if (initial === undefined || typeof initial === "string") return { kind: fallback ? "optional" : "required", name };
  if (/\d$/.test(name)) {
    throw new DefinitionError(
      `the parameter ${name} ends in a digit, which a compiler may have added; destructure it, as in ({ ${name.replace(/\d+$/, "")} = ... })`,
    );
  }
  return { kind: "flag", name, initial };
}

function propertySlot(property: AssignmentProperty | RestElement): FlagSlot {
  if (property.type === "RestElement") throw unsupported("a rest property");
  const { key, computed, value } = property;
  const name = !computed && key.type === "Identifier" ? key.name : constantOf(key);
  const [target, fallback] = split(value);
  if (name === undefined || target.type !== "Identifier") throw unsupported("a computed or nested property");
  return { kind: "flag", name: String(name), initial: initialOf(fallback) };
}

function split(pattern: Pattern): [target: Pattern, fallback?: Expression] {
  return pattern.type === "AssignmentPattern" ? [pattern.left, pattern.right] : [pattern];
}

/** An array is a list even when its items are not constant; then the function's own default still applies. */
function initialOf(fallback: Expression | undefined): FlagSlot["initial"] {
  if (fallback?.type !== "ArrayExpression") return constantOf(fallback);
  const items = fallback.elements.map(constantOf);
  return items.every((item) => item !== undefined) ? items : [];
}

function unsupported(what: string): DefinitionError {
  return new DefinitionError(`${what} has no form on a command line; name each parameter or property`);
}
