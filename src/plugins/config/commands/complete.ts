import type { Candidate, CompletionContext, ParseContext, PluginHost } from "../../../index.js";
import { realHost } from "../../shared/real-host.js";
import { KeyIndex } from "../keys/key-index.js";
import { locationOf, type Location } from "../location.js";
import { namesIn } from "../profiles/layers.js";
import { Store } from "../store.js";
import { leafOf } from "./conversion.js";
import { fileWords } from "./run-value.js";
import { Trial } from "./trial.js";

/** The keys of the flags that help lists. Those in a command's table are offered once something is typed. */
export async function completeKey(app: PluginHost, prefix: string, context: ParseContext): Promise<Candidate[]> {
  const keys = await new KeyIndex(app, context).allKeys();
  const listed = keys
    .uses()
    .filter(({ scope, flag, name }) => name === flag.name && flag.config !== false && !flag.hidden && !scope.hidden);
  const offered = listed.filter(
    ({ table, scope, flag }) =>
      prefix ||
      !table.length ||
      (scope.command.flags.some((own) => own.name === flag.name) && table.length === scope.command.path.length),
  );
  const descriptions = new Map(offered.map(({ table, flag }) => [[...table, flag.name].join("."), flag.description]));
  return [...descriptions].map(([value, description]) => ({ value, description }));
}

/** The values of the key that has been typed: its type's own candidates, or else its choices. */
export async function completeValue(
  app: PluginHost,
  prefix: string,
  context: CompletionContext,
): Promise<readonly Candidate[]> {
  const [use] = (await new KeyIndex(app, context).allKeys()).reachedBy(context.args[0] ?? "");
  if (!use || use.flag.type.map) return [];
  const input = await new Trial(use, { app: realHost(app), context }).input();
  const { kind, choices = [] } = leafOf(use.flag.type);
  const own = await input?.complete?.(prefix, { ...context, args: [] });
  return own ?? (kind === "bool" || use.isNegation ? ["true", "false"] : choices);
}

/** The profiles of the user's file, or of the one that the line names. */
export async function completeProfile(app: PluginHost, context: CompletionContext): Promise<string[]> {
  let names: string[] = [];
  // Only a line that is being read has a context in which a file can be opened.
  await realHost(app).resolve(fileWords(context.lookup("config")?.value as Location["named"]), context, {
    only: [],
    async supply(_flags, line) {
      names = namesIn(await Store.at(await locationOf(line)).userFile());
    },
  });
  return names;
}
