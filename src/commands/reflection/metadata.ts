// Loads reflect-metadata, which programs rely on. The order of these imports matters.
import { protectedReflect } from "./protected-reflect.js";
import "reflect-metadata/lite";

if (protectedReflect) globalThis.Reflect = protectedReflect;

/** The types that the compiler recorded for the parameters of a prototype's own `run`, if they are still known. */
export function designTypesOf(prototype: object): unknown[] | undefined {
  return Reflect.getOwnMetadata?.("design:paramtypes", prototype, "run") as unknown[] | undefined;
}
