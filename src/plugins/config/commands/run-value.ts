import type { ResolvedFlag, ResolveOptions } from "../../../index.js";
import type { Use } from "../keys/program-keys.js";
import type { Store } from "../store.js";

/** A flag as a run of its command would get it, from the files that the store has read. */
export async function runValueOf(
  { scope, flag }: Pick<Use, "scope" | "flag">,
  store: Store,
  options?: ResolveOptions,
): Promise<ResolvedFlag | undefined> {
  const { app, context, named } = store;
  const naming = named === undefined ? [] : [named ? `--config=${named}` : "--no-config"];
  const wanted = { only: [flag.name], origin: flag.origin, batch: store, ...options };
  return (await app.resolve([...naming, ...scope.command.path], context, wanted))[0];
}
