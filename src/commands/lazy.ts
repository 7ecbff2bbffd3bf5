import { DefinitionError } from "../errors.js";
import type { CommandClass } from "./command.js";

/** A command whose module loads only when it is needed. */
export interface Lazy<C extends CommandClass = CommandClass> {
  /** The function that was given to `lazy`. */
  readonly load: () => PromiseLike<C | { readonly default: C }>;
}

/**
 * Defers a command until it is needed. The loader gives a module whose default export is the class, or the class itself.
 *
 * @example
 * const later = lazy(async () => class { run() {} });
 * new Application("tool", "1.0.0").rule(later, "later", "", { summary: "Load on use." });
 */
export function lazy<C extends CommandClass>(load: () => PromiseLike<C | { readonly default: C }>): Lazy<C>;
/** If the module has no class as its default export, the result is a type that no rule accepts. */
export function lazy(load: () => PromiseLike<object>): {
  "the module has no class as its default export; write export default class": true;
};
/** The first signature is repeated here, because `Parameters<typeof lazy>` reads the last one. */
export function lazy<C extends CommandClass>(load: () => PromiseLike<C | { readonly default: C }>): Lazy<C>;
export function lazy(load: () => PromiseLike<object>): unknown {
  return { load };
}

/** @internal The class in what a loader gave. */
export function classIn(loaded: unknown): CommandClass {
  // A CommonJS module that was imported has its own `default` inside ours.
  for (let depth = 0; depth < 2 && typeof loaded !== "function"; depth++) {
    loaded = (loaded as { default?: unknown } | undefined)?.default;
  }
  if (typeof loaded === "function") return loaded as CommandClass;
  throw new DefinitionError("its module gave no class; export the class as default, or have the loader resolve to it");
}
