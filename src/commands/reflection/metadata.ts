// Loads reflect-metadata, which programs rely on. The order of these imports matters.
import { partialPolyfill } from "./earlier.js";
import "reflect-metadata/lite";

if (partialPolyfill) {
  const added = Object.getOwnPropertyNames(Reflect).filter((name) => !(name in partialPolyfill!));
  for (const name of added) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, partialPolyfill);
}

/** The types that the compiler recorded for the parameters of a prototype's own `run`, if they are still known. */
export function designTypesOf(prototype: object): unknown[] | undefined {
  return Reflect.getOwnMetadata("design:paramtypes", prototype, "run") as unknown[] | undefined;
}
