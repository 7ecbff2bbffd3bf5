// Marks are kept twice: on their owner, since a polyfill that loads later drops what Reflect holds; and in Reflect,
// where cmdrule 0.1 keeps them, since a package of commands may bring another version than the program's.
const MARKS = Symbol.for("cmdrule.params");

/** The marks that a prototype, or a `run` method, has of its own. */
export function marksOn(owner: object): unknown[] | undefined {
  if (Object.hasOwn(owner, MARKS)) return (owner as { [MARKS]: unknown[] })[MARKS];
  return Reflect.getOwnMetadata?.(MARKS, owner, propertyOf(owner)) as unknown[] | undefined;
}

/** Makes these the marks of a prototype, or of a `run` method. */
export function keepMarks(owner: object, marks: unknown[]): unknown[] {
  Object.defineProperty(owner, MARKS, { value: marks, configurable: true });
  Reflect.defineMetadata?.(MARKS, marks, owner, propertyOf(owner));
  return marks;
}

/** Reflect's types leave out `undefined`, which stands for the owner itself. */
function propertyOf(owner: object): string {
  return (typeof owner === "function" ? undefined : "run")!;
}
