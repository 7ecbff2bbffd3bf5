import { DefinitionError, type Context, type Flag, type PluginHost } from "../../index.js";
import type { ConfigOptions } from "./options.js";

/** Where one command line keeps its settings. */
export interface Store {
  readonly app: Required<PluginHost>;
  readonly options: ConfigOptions;
  readonly context: Context;
  /** The file that `-config` or its variable names, or `false` for `-no-config`. */
  readonly named: string | false | undefined;
}

/** The plugin behind each `-config` flag, which is how a command's context leads to it. */
export const OWNERS = new WeakMap<Flag<unknown>, Pick<Store, "app" | "options">>();

/** The store of a running command. */
export async function storeOf(context: Context): Promise<Store> {
  const flag = context.lookup("config");
  const owner = flag && OWNERS.get(flag);
  if (!owner) throw new DefinitionError("saving settings needs the config plugin, and no other flag named config");
  // A standalone command has read no variables.
  const fromVariable = { only: ["config"], origin: "plugin", supply() {} } as const;
  const [named] = flag.source === "default" ? await owner.app.resolve(context.path, context, fromVariable) : [flag];
  return { ...owner, context, named: named?.value as Store["named"] };
}
