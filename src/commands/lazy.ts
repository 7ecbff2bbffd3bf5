import { DefinitionError } from "../errors.js";
import type { CommandClass } from "./command.js";

/** A command whose module loads only when it is needed. */
export interface Lazy<C extends CommandClass = CommandClass> {
  /** Loads the class. */
  readonly load: () => Promise<C>;
}

/** Defers a command: `lazy(() => import("./add.js"))` takes the default export, or what the loader resolves to. */
export function lazy<C extends CommandClass>(loader: () => PromiseLike<C | { readonly default: C }>): Lazy<C> {
  return {
    async load() {
      let loaded: unknown = await loader();
      // A CommonJS module that was imported has its own `default` inside ours.
      for (let depth = 0; depth < 2 && typeof loaded !== "function"; depth++) {
        loaded = (loaded as { default?: unknown } | undefined)?.default;
      }
      if (typeof loaded === "function") return loaded as C;
      throw new DefinitionError("its lazy loader gave no class; export the class as default, or resolve to it");
    },
  };
}
