// What stands in the way of a setting: a flag that excludes it, or a source that wins over it.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { isNegation } from "../assign.js";
import { placeOf, quoteKey, type ConfigFile, type Setting } from "../files/config-file.js";
import { isEmpty } from "../formats/document.js";
import { tablesOf } from "../key-index.js";
import { warn } from "../messages.js";
import type { Store } from "../store.js";
import type { Keys, Use } from "./keys.js";
import { projectFile } from "./target.js";
import { Trial } from "./trial.js";

/** Refuses a file in which a new setting shares its table with one that it excludes. */
export async function refuseConflicts(
  written: readonly Use[],
  file: ConfigFile,
  keys: Keys,
  store: Store,
): Promise<void> {
  const presentIn = async (use: Use): Promise<Setting | undefined> => {
    const setting = keys.settingsFor(use, file).find((one) => !isNegation(one, use.flag));
    const outcome =
      setting && (await new Trial(use, store).withValue(setting.value, file.folder).catch(() => undefined));
    return outcome && outcome.source !== "default" && !outcome.off ? setting : undefined;
  };
  for (const use of written) {
    const groups = use.scope.constraints.filter(
      ({ kind, flags }) => kind === "exclusive" && flags.includes(use.flag.name),
    );
    const rivals = groups.flatMap(({ flags }) => flags.flatMap((name) => use.scope.find(name) ?? []));
    for (const flag of rivals.filter((one) => one !== use.flag)) {
      const rival = await presentIn({ ...use, flag });
      const own = rival && (await presentIn(use));
      if (own) {
        const message = `${quoteKey(own)} cannot be used together with ${quoteKey(rival)}; unset that first`;
        throw new UsageError(message, { code: "conflict" });
      }
    }
  }
}

/** Says which variables, deeper tables and project's settings still win over what was written. */
export async function warnOfWinners(
  written: readonly Use[],
  file: ConfigFile,
  keys: Keys,
  store: Store,
): Promise<void> {
  const { app, context } = store;
  // The setting is stored, so a fault in the project's file is for the next run to report.
  const project = written.length ? await projectFile(store, file.path).catch(() => undefined) : undefined;
  const warnings = new Set<string>();
  for (const use of written) {
    const { flag, scope, table } = use;
    const winnersIn = (source: ConfigFile, tables: string[][]): string[] =>
      tables
        .flatMap((other) => keys.settingsFor({ ...use, table: other }, source))
        .filter(({ value }) => !isEmpty(value))
        .map((setting) => `${quoteKey(setting)} in ${placeOf(setting, source)}`);
    const tables = tablesOf(scope.command.path);
    const winners = [
      ...(flag.env && context.env[flag.env] ? [`the variable ${flag.env}`] : []),
      ...(project && flag.config !== "user" ? winnersIn(project, tables) : []),
      ...winnersIn(
        file,
        tables.filter(({ length }) => length > table.length),
      ),
    ];
    for (const winner of winners)
      warnings.add(`${quote([...table, flag.name].join("."))} is stored, but ${winner} wins over it`);
  }
  for (const warning of warnings) warn(app.name, context, warning);
}
