import type { Input } from "../../index.js";
import { assignSetting, doubled, isNegation } from "./assign.js";
import {
  keyOf,
  nearestTable,
  placeOf,
  quoteKey,
  writtenPath,
  type ConfigFile,
  type Setting,
} from "./files/config-file.js";
import { findProjectFile, openUserFile } from "./files/project-file.js";
import { isEmpty, isTable } from "./formats/document.js";
import { takesTable } from "./formats/texts.js";
import { KeyIndex, tablesOf, type ConfigRequest } from "./key-index.js";
import { warn } from "./messages.js";
import type { ConfigOptions } from "./options.js";

/** Reads the project's file and the user's, gives each flag its setting, and warns of the keys that belong to no flag. */
export async function applyFiles(
  { user, isNamed }: { user: string | undefined; isNamed: boolean },
  options: ConfigOptions,
  request: ConfigRequest,
): Promise<void> {
  const { app, context } = request;
  const index = new KeyIndex(request);
  const waiting = new Set(request.open);
  const nearest = isNamed ? undefined : await findProjectFile(options, app.name, context);
  if (nearest && nearest.path !== user) await new FileResolver(nearest, request, index).apply(waiting);
  if (!user) return;
  await new FileResolver(await openUserFile({ user, isNamed }, options, app.name, context), request, index).apply(
    waiting,
  );
}

/** One file being applied to one command. */
class FileResolver {
  readonly #file: ConfigFile;
  readonly #request: ConfigRequest;
  readonly #index: KeyIndex;
  readonly #tables: string[][];
  /** The settings that belong to the running command's flags, whether or not they win. */
  readonly #claimed = new Set<Setting>();

  constructor(file: ConfigFile, request: ConfigRequest, index: KeyIndex) {
    this.#file = file;
    this.#request = request;
    this.#index = index;
    this.#tables = tablesOf(request.context.path);
  }

  /** Sets the flags that are waiting, from the deepest table up, and takes from `waiting` those that it sets. */
  async apply(waiting: Set<Input>): Promise<void> {
    const { open, settled, context } = this.#request;
    const offers = new Map<Input, Setting[][]>();
    for (const flag of [...open, ...settled]) offers.set(flag, await this.#offersFor(flag));
    for (const [level, table] of this.#tables.entries()) {
      this.#refuseDoubledTable(table);
      // Within one table, two flags that exclude each other are a conflict. Across tables, the deeper wins.
      for (const flag of [...waiting].filter((one) => !one.isExcluded?.())) {
        const settings = offers.get(flag)?.[level] ?? [];
        if (await assignSetting(flag, settings, this.#file, this.#index, context)) waiting.delete(flag);
      }
    }
    const unknown = unsettled(this.#file, this.#claimed, this.#index.tables);
    if (unknown.length)
      await (await import("./unknown-keys.js")).reportUnknownKeys(unknown, this.#file, this.#request, this.#index);
  }

  /** A flag's settings in each table. Its `no-` keys count only where the file has no other for it. */
  async #offersFor(flag: Input): Promise<Setting[][]> {
    const plain = await this.#settingsUnder(namesOf(flag), flag);
    const negations = flag.negatable
      ? await this.#settingsUnder(
          namesOf(flag).map((name) => `no-${name}`),
          flag,
        )
      : [];
    const offers = plain.flat().some(({ value }) => !isEmpty(value)) || !negations.flat().length ? plain : negations;
    const isBarred = flag.config === false || (flag.config === "user" && this.#file.isProject);
    const tried = isBarred ? offers.flat().find(({ value }) => value) : undefined;
    if (tried) {
      const rule = flag.config ? "only the user's own file may set" : "no file may set";
      warn(
        this.#request.app.name,
        this.#request.context,
        `ignoring ${quoteKey(tried)} in ${placeOf(tried, this.#file)}: ${rule} ${flag.label}`,
      );
    }
    return isBarred ? [] : offers;
  }

  async #settingsUnder(names: string[], flag: Input): Promise<Setting[][]> {
    const levels: Setting[][] = [];
    for (const table of this.#tables) {
      const found = [...new Set(names.map((name) => keyOf([...table, name])))].flatMap(
        (key) => this.#file.settings.get(key) ?? [],
      );
      const own: Setting[] = [];
      for (const setting of found) if (await this.#belongsTo(flag, setting)) own.push(setting);
      for (const setting of own) this.#claimed.add(setting);
      levels.push(own);
    }
    return levels;
  }

  /** A table that is a command's or a dotted flag's keeps that meaning, and so does a declared `no-` flag's key. */
  async #belongsTo(flag: Input, setting: Setting): Promise<boolean> {
    const { key, value } = setting;
    if (!this.#isMeantFor(flag, setting)) return false;
    if (isNegation(setting, flag)) return !isTable(value) && !(await this.#index.flags()).keys.has(key);
    return (
      !isTable(value) || ((takesTable(flag.type) || value.entries.length > 0) && !(await this.#index.isNamespace(key)))
    );
  }

  /** Where a key fits two flags, as `d` fits `-d` and `-D`, only the one that is spelled as the key takes it. */
  #isMeantFor(flag: Input, setting: Setting): boolean {
    const { open, settled, app, context } = this.#request;
    const written = `.${writtenPath(setting).join(".")}`;
    const isExact = (one: Input): boolean =>
      namesOf(one).some((name) => written.endsWith(`.${name}`) || written.endsWith(`.no-${name}`));
    if (isExact(flag)) return true;
    const keys = namesOf(flag)
      .map((name) => keyOf([name]))
      .filter((key) => `.${setting.key}`.endsWith(`.${key}`) || `.${setting.key}`.endsWith(`.no-${key}`));
    const rival = [...open, ...settled].find(
      (other) => other !== flag && namesOf(other).some((name) => keys.includes(keyOf([name]))),
    );
    if (rival && !isExact(rival) && !this.#claimed.has(setting)) {
      const fault = `it fits both ${flag.label} and ${rival.label}; spell it as one of them`;
      warn(app.name, context, `ignoring ${quoteKey(setting)} in ${placeOf(setting, this.#file)}: ${fault}`);
      this.#claimed.add(setting);
    }
    return !rival;
  }

  #refuseDoubledTable(table: string[]): void {
    const [first, ...others] = this.#file.settings.get(keyOf(table))?.filter(({ value }) => isTable(value)) ?? [];
    const second = others.find(({ parent }) => parent === first?.parent);
    if (first && second && table.length) throw doubled(first, second, this.#file);
  }
}

function namesOf({ name, aliases }: Input): string[] {
  return [name, ...aliases];
}

/** The settings that neither the running command's flags nor the names of the commands account for. */
function unsettled({ settings }: ConfigFile, claimed: Set<Setting>, tables: Map<string, boolean>): Setting[] {
  const isClaimed = (setting: Setting | undefined): boolean =>
    !!setting && (claimed.has(setting) || isClaimed(setting.parent));
  return [...settings.values()].flat().filter((setting) => {
    const { key, value } = setting;
    if (isTable(value) || key === "$schema" || isClaimed(setting)) return false;
    return tables.has(key) ? !isEmpty(value) : !tables.get(nearestTable(key, tables));
  });
}
