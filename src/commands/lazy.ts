import { DefinitionError } from "../errors.js";
import type { CommandClass } from "./command.js";

/** A command whose module loads only when it is needed. */
export interface Lazy<C extends CommandClass = CommandClass> {
  /** The function that was given to `lazy`. */
  readonly load: () => PromiseLike<C | { readonly default: C }>;
}

/** Defers a command: `lazy(() => import("./add.js"))` takes the default export, or what the loader resolves to. */
export function lazy<C extends CommandClass>(load: () => PromiseLike<C | { readonly default: C }>): Lazy<C> {
  return { load };
}

/** @internal The class in what a loader gave. */
export function classIn(loaded: unknown): CommandClass {
  // A CommonJS module that was imported has its own `default` inside ours.
  for (let depth = 0; depth < 2 && typeof loaded !== "function"; depth++) {
    loaded = (loaded as { default?: unknown } | undefined)?.default;
  }
  if (typeof loaded === "function") return loaded as CommandClass;
  throw new DefinitionError("its lazy loader gave no class; export the class as default, or resolve to it");
}
