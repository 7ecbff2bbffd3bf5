// The one matcher: which settings of a file are offered to the flags of a command, and which of them wins.
import { writtenKey, type ConfigFile, type Setting } from "./files/config-file.js";
import { isEmpty, isTable } from "./formats/document.js";
import { takesTable } from "./formats/texts.js";
import { isSecret, type CommandKeys, type Key, type Settable } from "./keys/command-keys.js";
import type { KeyIndex } from "./keys/key-index.js";
import { keyIn } from "./secrets/reference.js";

/** A setting, and the flag that its key reaches. */
export interface Match<Flag extends Settable> extends Key<Flag> {
  readonly setting: Setting;
}

/** What one table of one file offers to each flag. */
export interface Offers<Flag extends Settable> {
  readonly file: ConfigFile;
  readonly table: readonly string[];
  readonly to: (flag: Flag) => Match<Flag>[];
}

/** One file, as one command reads it. */
export interface Matching<Flag extends Settable> {
  /** Each setting that belongs to a flag, whether or not it is offered. */
  readonly matches: readonly Match<Flag>[];
  /** For each table, from the one that wins to the top. */
  readonly offers: readonly Offers<Flag>[];
  /** The settings that were meant for a flag and are ignored, with the reasons. */
  readonly ignored: ReadonlyMap<Setting, string>;
}

/** Finds the settings of a file for the flags of a command. */
export async function matchFile<Flag extends Settable>(
  file: ConfigFile,
  keys: CommandKeys<Flag>,
  index: KeyIndex,
): Promise<Matching<Flag>> {
  const matches: Match<Flag>[] = [];
  const ignored = new Map<Setting, string>();
  for (const setting of [...keys.byKey.keys()].flatMap((key) => file.settings.get(key) ?? [])) {
    const ambiguity = keys.ambiguityOf(writtenKey(setting));
    if (ambiguity) ignored.set(setting, `it ${ambiguity}`);
    for (const key of keys.reachedBy(writtenKey(setting)))
      if (await belongs(setting, key, index)) matches.push({ ...key, setting });
  }

  const offered = new Map<Flag, Match<Flag>[]>();
  for (const flag of new Set(matches.map((match) => match.flag))) {
    if (file.isInherited && isSecret(flag)) continue;
    const own = plainOrNegated(matches.filter((match) => match.flag === flag));
    const isBorrowing = file.isProject && isSecret(flag) && own.some(({ setting }) => keyIn(setting.value));
    const bar = isBorrowing ? "only the user's own file may refer to the secret store" : barAgainst(flag, file);
    const tried = own.find(({ setting }) => setting.value);
    if (!bar) offered.set(flag, own);
    else if (tried) ignored.set(tried.setting, bar);
  }
  const offers = keys.tables.map((table) => ({
    file,
    table,
    to: (flag: Flag) => offered.get(flag)?.filter((match) => match.table === table) ?? [],
  }));
  return { matches, offers, ignored };
}

/** The setting that a flag takes among those of one table. An empty text counts only for a flag that can be blank. */
export function winnerOf<Flag extends Settable>(
  matches: readonly Match<Flag>[],
  canBeBlank: boolean,
): Match<Flag> | undefined {
  const isBlank = ({ setting, isNegation }: Match<Flag>): boolean => canBeBlank && !!setting.value && !isNegation;
  return matches.find(({ setting }) => !isEmpty(setting.value)) ?? matches.find(isBlank);
}

/** A table that is a command's or a dotted flag's keeps that meaning, and so does the key of a declared `no-` flag. */
async function belongs(
  { key, value }: Setting,
  { flag, isNegation }: Key<Settable>,
  index: KeyIndex,
): Promise<boolean> {
  if (isNegation) return !isTable(value) && !(await index.loadedKeys()).isDeclared(key);
  if (!isTable(value)) return true;
  return (takesTable(flag.type) || value.entries.length > 0) && !(await index.isNamespace(key));
}

/** A flag's `no-` keys count only where the file has no other for it. */
function plainOrNegated<Flag extends Settable>(matches: readonly Match<Flag>[]): Match<Flag>[] {
  const plain = matches.filter(({ isNegation }) => !isNegation);
  const negations = matches.filter(({ isNegation }) => isNegation);
  return !negations.length || plain.some(({ setting }) => !isEmpty(setting.value)) ? plain : negations;
}

/** Why this file may not set a flag, if that is so. */
function barAgainst({ config, label, selector }: Settable, { isProject, profile }: ConfigFile): string | undefined {
  if (selector && profile !== undefined) return `a profile cannot set ${label}`;
  if (config === false) return `no file may set ${label}`;
  return config === "user" && isProject ? `only the user's own file may set ${label}` : undefined;
}
