import { DefinitionError, type Context, type Flag, type PluginHost } from "../../index.js";
import type { ConfigOptions } from "./options.js";

/** Where one command line keeps its settings. */
export interface Store {
  readonly app: PluginHost;
  readonly options: ConfigOptions;
  readonly context: Context;
  /** The file that `-config` or its variable names, or `false` for `-no-config`. */
  readonly named: string | false | undefined;
}

/** The plugin behind each `-config` flag, which is how a command's context leads to it. */
export const OWNERS = new WeakMap<Flag<unknown>, Pick<Store, "app" | "options">>();

/** The store of a running command. */
export async function storeOf(context: Context): Promise<Store> {
  let flag = context.lookup("config");
  const owner = flag && OWNERS.get(flag);
  if (!owner) throw new DefinitionError("saving settings needs the config plugin, and no other flag named config");
  // A standalone command has read no variables.
  if (flag?.source === "default") flag = (await owner.app.resolve?.([], context, false))?.table.lookup("config");
  return { ...owner, context, named: flag?.value as Store["named"] };
}
