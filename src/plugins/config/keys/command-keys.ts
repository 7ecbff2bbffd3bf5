// The one table of keys: by which of them a file reaches the flags of a command.
import type { Input } from "../../../index.js";
import { keyOf, tablesOf } from "./spelling.js";

/** A flag, or an argument that a file may give. It is live in a run, and described for the config commands. */
export type Settable = Pick<Input, "name" | "aliases" | "label" | "type"> &
  Partial<Pick<Input, "config" | "negatable" | "secret" | "setting" | "selector" | "path">>;

/** Whether any part of a flag's value must not be shown. */
export function isSecret({ secret, type }: Pick<Settable, "secret" | "type">): boolean {
  return !!secret || !!(type.map ?? type).variants?.some(({ flags }) => flags.some(isSecret));
}

/** Whether a flag is this plugin's `-profile`. */
export function isProfileFlag({ selector, name }: Pick<Settable, "selector" | "name">): boolean {
  return !!selector && name === "profile";
}

/** One way for a key to reach a flag. */
export interface Key<Flag extends Settable> {
  readonly flag: Flag;
  /** The words of the command whose table holds the key. */
  readonly table: readonly string[];
  /** The flag's name or alias, or the `no-` form of one. */
  readonly name: string;
  readonly isNegation: boolean;
}

/** The keys of one command. */
export class CommandKeys<Flag extends Settable> {
  readonly flags: readonly Flag[];
  /** The tables that it reads, from its own up to the top. */
  readonly tables: readonly (readonly string[])[];
  /** By `keyOf`. */
  readonly byKey = new Map<string, Key<Flag>[]>();
  readonly #settings: readonly Flag[];

  constructor(flags: readonly Flag[], path: readonly string[]) {
    this.flags = flags;
    this.tables = tablesOf(path);
    this.#settings = flags.filter(({ setting }) => setting);
    for (const flag of flags) {
      const names = [flag.name, ...flag.aliases];
      for (const name of names) {
        const negation = flag.negatable && !names.includes(`no-${name}`);
        for (const table of this.#tablesFor(flag, name)) {
          this.#add({ flag, table, name, isNegation: false });
          if (negation) this.#add({ flag, table, name: `no-${name}`, isNegation: true });
        }
      }
    }
  }

  /** The flags that a key reaches. Where it fits two, as `d` fits `-d` and `-D`, it reaches only one that is spelled so. */
  reachedBy(written: string): Key<Flag>[] {
    const fitting = this.byKey.get(keyOf([written])) ?? [];
    const isExact = ({ name }: Key<Flag>): boolean => `.${written}`.endsWith(`.${name}`);
    const hasRival = ({ flag, table, isNegation }: Key<Flag>): boolean =>
      fitting.some((other) => other.flag !== flag && other.table === table && other.isNegation === isNegation);
    const reached = [...fitting.filter(isExact), ...fitting.filter((key) => !hasRival(key))];
    return reached.filter((key, index) => reached.findIndex(({ flag }) => flag === key.flag) === index);
  }

  /** Why a key that fits some flags reaches none of them, if that is so. */
  ambiguityOf(written: string): string | undefined {
    const [one, other] = new Set(this.byKey.get(keyOf([written]))?.map(({ flag }) => flag));
    if (!one || !other || this.reachedBy(written).length) return undefined;
    return `fits both ${one.label} and ${other.label}; spell it as one of them`;
  }

  /** Where a command's flag has the name of a plugin's setting, it keeps its own tables, and the setting those above. */
  #tablesFor(flag: Flag, name: string): readonly (readonly string[])[] {
    // A selector is read before anything else, and holds for every command.
    if (flag.selector) return this.tables.slice(-1);
    const others = flag.setting ? this.flags.filter(({ setting }) => !setting) : this.#settings;
    const namesake = others.find((other) =>
      [other.name, ...other.aliases].some((one) => keyOf([one]) === keyOf([name])),
    );
    if (!namesake) return this.tables;
    const { path = [] } = flag.setting ? namesake : flag;
    const isCommands = (table: readonly string[]): boolean => table.length > 0 && table.length >= path.length;
    return this.tables.filter((table) => (flag.setting ? !isCommands(table) : isCommands(table)));
  }

  #add(key: Key<Flag>): void {
    const spelling = keyOf([...key.table, key.name]);
    if (!this.byKey.get(spelling)?.push(key)) this.byKey.set(spelling, [key]);
  }
}
