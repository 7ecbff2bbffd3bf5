// What stands in the way of a setting: a flag that excludes it, or a source that wins over it.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { placeOf, quoteKey, type ConfigFile, type Setting } from "../files/config-file.js";
import type { Described } from "../keys/described.js";
import type { Use } from "../keys/program-keys.js";
import { matchFile } from "../match.js";
import { warnOfSome } from "../messages.js";
import { keyIn } from "../secrets/reference.js";
import type { Store } from "../store.js";
import { sourceOf } from "./run-value.js";
import { Trial } from "./trial.js";
import { winnersAmong } from "./winners.js";

/** Refuses a file in which a new setting shares its table with one that it excludes. */
export async function refuseConflicts(written: readonly Use[], file: ConfigFile, store: Store): Promise<void> {
  for (const use of written) {
    const { scope, keys, table } = use;
    const groups = scope.constraints.filter(({ kind, flags }) => kind === "exclusive" && flags.includes(use.flag.name));
    if (!groups.length) continue;
    const offers = (await matchFile(file, keys, store.index)).offers.find((one) => one.table === table);
    const presentIn = async (flag: Described): Promise<Setting | undefined> => {
      const setting = offers?.to(flag).find(({ isNegation }) => !isNegation)?.setting;
      if (setting && keyIn(setting.value)) return setting;
      const trial = setting && new Trial({ scope, flag }, store).withValue(setting.value, file.folder);
      const outcome = await trial?.catch(() => undefined);
      return outcome && outcome.source !== "default" && !outcome.off ? setting : undefined;
    };
    const isRival = (flag: Described): boolean =>
      flag !== use.flag && groups.some(({ flags }) => flags.includes(flag.name));
    for (const flag of keys.flags.filter(isRival)) {
      const rival = await presentIn(flag);
      const own = rival && (await presentIn(use.flag));
      if (own) {
        const message = `${quoteKey(own)} cannot be used together with ${quoteKey(rival)}; unset that first`;
        throw new UsageError(message, { code: "conflict" });
      }
    }
  }
}

/** Says which variables, deeper tables and project's settings still win over what was written. */
export async function warnOfWinners(written: readonly Use[], file: ConfigFile, store: Store): Promise<void> {
  // The setting is stored, so a fault in the project's file is for the next run to report.
  const project = written.length ? await store.projectFile().catch(() => undefined) : undefined;
  const files = project && project.path !== file.path ? [project, file] : [file];
  // By the winning variable or setting. A place is worked out only if it is printed.
  const warnings = new Map<string | Setting, () => string>();
  for (const use of written) {
    const { flag, keys, table } = use;
    const overriddenBy = (winner: string): string =>
      `${quote([...table, flag.name].join("."))} is stored, but ${winner} wins over it`;
    if (flag.env && (await sourceOf(use, store)) === "env")
      warnings.set(flag.env, () => overriddenBy(`the variable ${flag.env}`));
    for (const source of files) {
      const { offers } = await matchFile(source, keys, store.index);
      const above = source === file ? offers.filter((one) => one.table.length > table.length) : offers;
      for (const { setting } of await winnersAmong(above, use, store))
        warnings.set(setting, () => overriddenBy(`${quoteKey(setting)} in ${placeOf(setting, source)}`));
    }
  }
  warnOfSome(store, [...warnings.values()], (text) => text());
}
