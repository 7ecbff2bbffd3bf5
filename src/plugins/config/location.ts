import { DefinitionError, type Context, type Flag, type PluginHost } from "../../index.js";
import { realHost } from "../shared/real-host.js";
import { findUserFile } from "./files/user-file.js";
import type { ConfigOptions } from "./options.js";

/** The plugin, as one application has installed it. */
export interface Installation {
  readonly app: PluginHost;
  readonly options: ConfigOptions;
  readonly profileFlag: Flag<string> | undefined;
  /** Whether the plugin has filled the flags, which it never does for a standalone command. */
  hasRun: boolean;
}

/** Where one command line keeps its settings. */
export interface Location extends Omit<Installation, "hasRun"> {
  readonly context: Context;
  /** The file that `-config` or its variable names, or `false` for `-no-config`. */
  readonly named: string | false | undefined;
  /** That file, or else the user's usual one if it exists. */
  readonly user: string | undefined;
  /** The profile in force, unless it is for the user's file to choose. */
  readonly profile: string | undefined;
}

/** The plugin behind each `-config` flag, which is how a command's context leads to it. */
export const INSTALLATIONS = new WeakMap<Flag<unknown>, Installation>();

/** The location for a value of `-config`. */
export function locationFor(installation: Installation, context: Context, value: unknown, profile?: string): Location {
  const named = value as Location["named"];
  const user = (named ?? findUserFile(installation.options.files, context)) || undefined;
  return { ...installation, context, named, user, profile };
}

/** The location of a running command. */
export async function locationOf(context: Context): Promise<Location> {
  const flag = context.lookup("config");
  const installation = flag && INSTALLATIONS.get(flag);
  if (!installation)
    throw new DefinitionError("saving settings needs the config plugin, and no other flag named config");
  const { app, profileFlag, hasRun } = installation;
  if (hasRun) return locationFor(installation, context, flag.value, profileFlag?.value);
  // A standalone command has read no variables.
  const fromVariables = { only: ["config", "profile"], origin: "plugin", supply() {} } as const;
  const variables = await realHost(app).resolve(context.path, context, fromVariables);
  const valueOf = (own: Flag<unknown> | undefined): unknown =>
    [own, variables.find(({ name }) => name === own?.name)].find((one) => one && one.source !== "default")?.value;
  return locationFor(installation, context, valueOf(flag), valueOf(profileFlag) as string | undefined);
}
