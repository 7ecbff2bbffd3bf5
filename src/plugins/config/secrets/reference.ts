// What a file holds in the place of a secret that is in the store.
import type { TypeDescription } from "../../../index.js";
import { isScalar, type Value } from "../formats/document.js";

/** What every reference starts with. The store's key follows it. */
export const REFERENCE = "secret-store:";

/** The end of a key whose text is JSON, because the value is a list, a map or a number. */
export const AS_JSON = ".json";

const WHOLE = /^secret-store:([\w.-]*[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}(?:\.json)?)$/;

/** The store's key, if a value is a reference. */
export function keyIn(value: Value): string | undefined {
  return isScalar(value) ? WHOLE.exec(value.text)?.[1] : undefined;
}

/** Whether a type would take a reference itself as its value. */
export function takesAnyText({ kind, list, pattern }: TypeDescription): boolean {
  return kind === "string" && !list && !pattern;
}
