// Every key that a program reads from a file, and the flags that each one reaches.
import { isNegatable } from "../../../flags/description.js";
import { UsageError, type FlagDescription, type ParseContext, type PluginHost } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { didYouMean } from "../../../text/suggest.js";
import { flatten, type Scope } from "../../shared/scope.js";
import { keyOf, writtenPath, type ConfigFile, type Setting } from "../files/config-file.js";
import { isTable } from "../formats/document.js";
import { takesTable } from "../formats/texts.js";
import { tablesOf } from "../key-index.js";

/** A flag, or an argument that a file may give. */
export type Settable = Pick<FlagDescription, "name" | "aliases" | "description" | "type"> & Partial<FlagDescription>;

/** One way for a key to reach a flag of one command. */
export interface Use {
  readonly scope: Scope;
  readonly flag: Settable;
  /** The words of the command whose table holds the key. */
  readonly table: readonly string[];
  /** The flag's name or alias, or the `no-` form of one. */
  readonly name: string;
  readonly isNegation: boolean;
}

/** The keys of a program. */
export class Keys {
  /** By `keyOf`. */
  readonly uses = new Map<string, Use[]>();
  readonly #tables: Set<string>;

  /** Loads every command, since any of them may read a key. */
  static async of(app: PluginHost, context: ParseContext): Promise<Keys> {
    return new Keys(flatten(await app.describe(context)));
  }

  private constructor(scopes: readonly Scope[]) {
    const own = scopes.filter(({ command }) => command.origin === "user");
    this.#tables = new Set(own.map(({ command }) => keyOf(command.path)));
    for (const scope of own.filter(readsFiles)) {
      for (const flag of settablesOf(scope)) {
        for (const table of tablesOf(scope.command.path)) {
          for (const name of namesOf(flag, scope)) {
            const use = { scope, flag, table, name, isNegation: ![flag.name, ...flag.aliases].includes(name) };
            const key = keyOf([...table, name]);
            if (!this.uses.get(key)?.push(use)) this.uses.set(key, [use]);
          }
        }
      }
    }
  }

  /** The flags that a key reaches. Where it fits two of one command, as `d` fits `-d` and `-D`, its spelling decides. */
  reachedBy(key: string): Use[] {
    const uses = this.uses.get(keyOf([key])) ?? [];
    const exact = new Set(uses.filter(({ name }) => `.${key}`.endsWith(`.${name}`)));
    const decided = new Set([...exact].map(({ scope }) => scope));
    return uses.filter((use) => exact.has(use) || !decided.has(use.scope));
  }

  /** Like `reachedBy`, for a key that the user typed: it must exist, and files must be allowed to set it. */
  find(key: string): [Use, ...Use[]] {
    const [first, ...others] = this.reachedBy(key);
    if (!first) throw new UsageError(`no command has the setting ${quote(key)}${didYouMean(key, this.uses.keys())}`);
    const allowed = [first, ...others].filter(({ flag }) => flag.config !== false);
    if (!allowed.length) throw new UsageError(`no file may set ${quote(key)}; give it on the command line`);
    if (allowed.length <= others.length) throw ambiguous(key, "reaches a flag that no file may set", allowed);
    return [first, ...others];
  }

  /** A file's settings for a flag in one table, in every spelling. */
  settingsFor({ flag, scope, table }: Use, file: ConfigFile): Setting[] {
    const keys = new Set(namesOf(flag, scope).map((name) => keyOf([...table, name])));
    const found = [...keys].flatMap((key) => file.settings.get(key) ?? []);
    return found.filter((setting) => this.usesOf(setting).some((use) => use.flag === flag));
  }

  /** The flags that read a setting. A command's table is no flag's value. */
  usesOf(setting: Setting): Use[] {
    const uses = this.reachedBy(writtenPath(setting).join("."));
    if (!isTable(setting.value)) return uses;
    return this.#tables.has(setting.key) ? [] : uses.filter(({ flag }) => takesTable(flag.type));
  }
}

/** The key that reaches a flag in its own command's table. */
export function fullKeyOf({ scope, flag }: Use): string {
  return [...scope.command.path, flag.name].join(".");
}

/** The error for a key that is too wide, which names the keys to use in its place. */
export function ambiguous(key: string, fault: string, uses: readonly Use[]): UsageError {
  return new UsageError(`${quote(key)} ${fault}; use one of ${[...new Set(uses.map(fullKeyOf))].join(", ")}`);
}

/** Whether any part of a flag's value must not be shown. */
export function isSecret({ secret, type }: Settable): boolean {
  return !!secret || !!(type.map ?? type).variants?.some(({ flags }) => flags.some(isSecret));
}

/** One use for each declaration, since the commands that inherit a flag convert it alike. */
export function declarationsIn(uses: readonly Use[]): Use[] {
  return [...new Map(uses.map((use) => [use.flag, use])).values()];
}

function readsFiles({ command }: Scope): boolean {
  return command.kind === "command" && !command.standalone && !command.aliasOf;
}

function settablesOf(scope: Scope): Settable[] {
  const { args, configArguments } = scope.command;
  const open = configArguments ? args.filter(({ name }) => !scope.find(name)) : [];
  return [
    ...scope.flags.filter(({ origin, action }) => origin === "user" && !action),
    ...open.map(({ name, description, type, rest, env }) => ({
      name,
      aliases: [],
      description,
      env,
      type: { ...type, list: rest },
    })),
  ];
}

function namesOf(flag: Settable, scope: Scope): string[] {
  const names = [flag.name, ...flag.aliases];
  const negations = flag.origin && isNegatable(flag as FlagDescription) ? names.map((name) => `no-${name}`) : [];
  return [...names, ...negations.filter((name) => scope.find(name)?.origin !== "user")];
}
