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
  const [target, initializer] = split(pattern);
  if (target.type === "ObjectPattern") return { kind: "object", flags: target.properties.map(propertySlot) };
  if (target.type === "RestElement" && target.argument.type === "Identifier")
    return { kind: "rest", name: sourceNameOf(target.argument) };
  if (target.type !== "Identifier") throw unsupported("an array pattern");
  const name = sourceNameOf(target);
  const initial = initialOf(initializer);
  if (initial === undefined || typeof initial === "string")
    return { kind: initializer ? "optional" : "required", name };
  if (/\d$/.test(name)) {
    throw new DefinitionError(
      `the parameter ${name} ends in a digit, which a compiler may have added; destructure it, as in ({ ${name.replace(/\d+$/, "")} = ... })`,
    );
  }
  return { kind: "flag", name, initial };
}

/** A bundler adds `$1` to a parameter that would hide another module's name. */
function sourceNameOf({ name }: { name: string }): string {
  return name.replace(/(?<=.)\$\d+$/, "");
}

function propertySlot(property: AssignmentProperty | RestElement): FlagSlot {
  if (property.type === "RestElement") throw unsupported("a rest property");
  const { key, computed, value } = property;
  const name = !computed && key.type === "Identifier" ? key.name : constantOf(key);
  const [target, initializer] = split(value);
  if (name === undefined || target.type !== "Identifier") throw unsupported("a computed or nested property");
  return { kind: "flag", name: String(name), initial: initialOf(initializer) };
}

function split(pattern: Pattern): [target: Pattern, initializer?: Expression] {
  return pattern.type === "AssignmentPattern" ? [pattern.left, pattern.right] : [pattern];
}

/** An array is a list even when its items are not constant; then the function's own default still applies. */
function initialOf(initializer: Expression | undefined): FlagSlot["initial"] {
  if (initializer?.type !== "ArrayExpression") return constantOf(initializer);
  const items = initializer.elements.map(constantOf);
  return items.every((item) => item !== undefined) ? items : [];
}

function unsupported(what: string): DefinitionError {
  return new DefinitionError(`${what} has no form on a command line; name each parameter or property`);
}
