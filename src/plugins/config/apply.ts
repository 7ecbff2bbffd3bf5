// What a run does with its files.
import { runInfo, type Context, type Input } from "../../index.js";
import { warn } from "../shared/status.js";
import { assignSetting, doubled } from "./assign.js";
import { placeOf, quoteKey, type ConfigFile, type Setting } from "./files/config-file.js";
import { isEmpty, isTable } from "./formats/document.js";
import { CommandKeys, isProfileFlag } from "./keys/command-keys.js";
import { keyOf, nearestTable } from "./keys/spelling.js";
import type { Location } from "./location.js";
import { matchFile, type Matching } from "./match.js";
import { DEFAULT, definitionsIn, profileTables } from "./profiles/layers.js";
import { Store } from "./store.js";

/** Gives each open flag the setting that wins, and warns of the keys that belong to no flag. */
export async function applyFiles(location: Location, open: readonly Input[], settled: readonly Input[]): Promise<void> {
  const { context } = location;
  const store = Store.at(location);
  const keys = new CommandKeys([...open, ...settled], context.path);
  const waiting = new Set(open);
  // Nobody sees the warnings of a line that is only resolved.
  const isRun = !runInfo(context)?.batch;
  const files = await store.files();
  // The name of an unknown profile can still be looked up, so that the user can choose another.
  if (location.options.profiles && (isRun || !open.every(isProfileFlag))) await store.checkProfile(location);
  if (location.options.profiles && isRun) await warnOfIgnoredProfiles(store);
  for (const file of files) {
    const matching = await matchFile(file, keys, store.index);
    for (const [setting, reason] of isRun ? matching.ignored : []) warnOfIgnored(setting, file, reason, context);
    for (const offers of matching.offers) {
      refuseDoubledTable(offers.table, file);
      // Within one table, two flags that exclude each other are a conflict. Across tables, the deeper wins.
      for (const flag of [...waiting].filter((one) => !one.isExcluded?.()))
        if (await assignSetting(flag, offers, store, context)) waiting.delete(flag);
    }
    const examined = isRun
      ? [...file.settings.values()]
      : keys.tables.map((table) => file.settings.get(keyOf(table)) ?? []);
    const unread = examined.flat().filter(isUnexplainedBy(matching, store.index.tables));
    if (unread.length) await (await import("./unknown-keys.js")).reportUnknownKeys(unread, file, location, store.index);
  }
}

async function warnOfIgnoredProfiles(store: Store): Promise<void> {
  const [project, user] = [await store.projectFile(), await store.userFile()];
  const [table] = profileTables(project);
  if (project && table) warnOfIgnored(table, project, "only the user's own file may define a profile", store.context);
  const unreachable = definitionsIn(user).find(({ name }) => name === DEFAULT);
  if (user && unreachable) warnOfIgnored(unreachable, user, `the name ${DEFAULT} means no profile`, store.context);
}

function warnOfIgnored(setting: Setting, file: ConfigFile, reason: string, context: Context): void {
  warn(context, `ignoring ${quoteKey(setting)} in ${placeOf(setting, file)}: ${reason}`);
}

function refuseDoubledTable(table: readonly string[], file: ConfigFile): void {
  const [first, ...others] = file.settings.get(keyOf(table))?.filter(({ value }) => isTable(value)) ?? [];
  const second = others.find(({ parent }) => parent === first?.parent);
  if (first && second && table.length) throw doubled(first, second, file);
}

/** A test for the settings that neither the running command's flags nor the names of the commands account for. */
function isUnexplainedBy(
  { matches, ignored }: Matching<Input>,
  tables: Map<string, boolean>,
): (setting: Setting) => boolean {
  const claimed = new Set([...matches.map(({ setting }) => setting), ...ignored.keys()]);
  const isClaimed = (setting: Setting | undefined): boolean =>
    !!setting && (claimed.has(setting) || isClaimed(setting.parent));
  return (setting) => {
    const { key, value } = setting;
    if (isTable(value) || key === "$schema" || isClaimed(setting)) return false;
    return tables.has(key) ? !isEmpty(value) : !tables.get(nearestTable(key, tables));
  };
}
