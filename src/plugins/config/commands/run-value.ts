import type { FlagSource, ResolvedFlag, ResolveOptions } from "../../../index.js";
import { isProfileFlag } from "../keys/command-keys.js";
import type { Use } from "../keys/program-keys.js";
import type { Store } from "../store.js";

/** A flag as a run of its command would get it, from the files that the store has read. */
export async function runValueOf(
  { scope, flag }: Pick<Use, "scope" | "flag">,
  store: Store,
  options?: ResolveOptions,
): Promise<ResolvedFlag | undefined> {
  const { app, context, named, profile } = store;
  const naming = [...fileWords(named), ...(profile === undefined ? [] : [`--profile=${profile}`])];
  const wanted = { only: [flag.name], origin: flag.origin, batch: store, ...options };
  return (await app.resolve([...naming, ...scope.command.path], context, wanted))[0];
}

/** The words that give `-config` a value. */
export function fileWords(named: Store["named"]): string[] {
  return named === undefined ? [] : [named ? `--config=${named}` : "--no-config"];
}

/** Where a run would get a flag. A variable wins over the files, unless it or they are ruled out. Only a run can tell that, and a bad value stops it. */
export async function sourceOf(use: Pick<Use, "scope" | "flag">, store: Store): Promise<FlagSource> {
  const { scope, flag } = use;
  const likely = flag.env && store.context.env[flag.env] ? "env" : "config";
  if (isProfileFlag(flag)) return store.profileFlag?.source === "argv" ? "argv" : likely;
  if (likely === "config" && !scope.constraints.some(({ flags }) => flags.includes(flag.name))) return likely;
  return (await runValueOf(use, store, { wait: false }).catch(() => undefined))?.source ?? likely;
}
