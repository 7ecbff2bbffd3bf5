import type { ConfigFile, Setting } from "../files/config-file.js";
import { isEmpty } from "../formats/document.js";
import type { Described } from "../keys/described.js";
import type { Use } from "../keys/program-keys.js";
import { winnerOf, type Offers } from "../match.js";
import type { Store } from "../store.js";
import { Trial } from "./trial.js";

/** A setting that a flag takes, and where it stands. */
export interface Winner {
  readonly setting: Setting;
  readonly file: ConfigFile;
  readonly table: readonly string[];
}

/** The setting that a run takes from these offers, and then each that it would take if it read no deeper than that one's table. */
export async function winnersAmong(
  offers: readonly Offers<Described>[],
  use: Pick<Use, "scope" | "flag">,
  store: Store,
): Promise<Winner[]> {
  const winners: Winner[] = [];
  for (const { file, table, to } of offers) {
    const matches = to(use.flag);
    if (!matches.length || table.length >= (winners.at(-1)?.table.length ?? Infinity)) continue;
    // A description does not tell a plain string from the text of a `func`.
    const hasBlank = matches.some(({ setting }) => isEmpty(setting.value));
    const winner = winnerOf(matches, hasBlank && !!(await new Trial(use, store).input())?.blank);
    if (winner) winners.push({ setting: winner.setting, file, table });
  }
  return winners;
}
