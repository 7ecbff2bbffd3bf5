import { DefinitionError, type Context, type Flag, type PluginHost } from "../../index.js";
import { realHost } from "../shared/real-host.js";
import { findUserFile } from "./files/user-file.js";
import type { ConfigOptions } from "./options.js";

/** The plugin, as one application has installed it. */
export interface Installation {
  readonly app: PluginHost;
  readonly options: ConfigOptions;
}

/** Where one command line keeps its settings. */
export interface Location extends Installation {
  readonly context: Context;
  /** The file that `-config` or its variable names, or `false` for `-no-config`. */
  readonly named: string | false | undefined;
  /** That file, or else the user's usual one if it exists. */
  readonly user: string | undefined;
}

/** The plugin behind each `-config` flag, which is how a command's context leads to it. */
export const INSTALLATIONS = new WeakMap<Flag<unknown>, Installation>();

/** The location for a value of `-config`. */
export function locationFor({ app, options }: Installation, context: Context, value: unknown): Location {
  const named = value as Location["named"];
  return { app, options, context, named, user: (named ?? findUserFile(options.files, context)) || undefined };
}

/** The location of a running command. */
export async function locationOf(context: Context): Promise<Location> {
  const flag = context.lookup("config");
  const installation = flag && INSTALLATIONS.get(flag);
  if (!installation)
    throw new DefinitionError("saving settings needs the config plugin, and no other flag named config");
  if (flag.source !== "default") return locationFor(installation, context, flag.value);
  // A standalone command has read no variables.
  const fromVariable = { only: ["config"], origin: "plugin", supply() {} } as const;
  const [named] = await realHost(installation.app).resolve(context.path, context, fromVariable);
  return locationFor(installation, context, named?.value);
}
