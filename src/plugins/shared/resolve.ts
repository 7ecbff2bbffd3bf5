// The value that a flag would have, for plugins that run no command.
import type { FlagFilter, Resolution } from "../../commands/plugin.js";
import type { DeclaredFlag } from "../../flags/values/declared-flag.js";
import { DefinitionError, type Context, type PluginHost } from "../../index.js";

/** Reads a line, and fills the wanted flags from the other sources. */
export function resolveIn(
  app: PluginHost,
  words: readonly string[],
  context: Context,
  wanted: FlagFilter,
): Promise<Resolution> {
  if (!app.resolve) throw new DefinitionError("this plugin needs the host of a real application");
  return app.resolve(words, context, wanted);
}

/** A flag as `run` would get it. Only those that can rule it out are read with it, so another's bad value does no harm. */
export async function resolveFlag(
  app: PluginHost,
  words: readonly string[],
  name: string,
  context: Context,
): Promise<DeclaredFlag | undefined> {
  const alone: FlagFilter = (flag, table) => flag === table.lookup(name);
  const withRivals: FlagFilter = (flag, table) =>
    alone(flag, table) ||
    table.constraints.some(({ flags }) => flags.includes(flag) && flags.some((one) => alone(one, table)));
  const { table, host } = await resolveIn(app, words, context, withRivals).catch(() =>
    resolveIn(app, words, context, alone),
  );
  const flag = table.lookup(name);
  if (flag?.waiting) await flag.settle(host);
  return flag;
}
