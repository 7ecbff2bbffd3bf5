// What a program could read from a file. The names of its commands come at once; all its flags only by describing it.
import type { CommandOutline } from "../../commands/plugin.js";
import { isNegatable } from "../../flags/description.js";
import type { Context, Input, PluginHost } from "../../index.js";
import { flatten, type Scope } from "../shared/scope.js";
import { keyOf } from "./files/config-file.js";
import { takesTable } from "./formats/texts.js";

/** One dispatch, as the config plugin meets it. */
export interface ConfigRequest {
  /** The flags that a file may still set. */
  readonly open: readonly Input[];
  /** The running command's other flags. */
  readonly settled: readonly Input[];
  readonly app: PluginHost;
  readonly context: Context;
}

/** The keys of the flags of every loaded command. */
export interface FlagKeys {
  /** Each with whether it takes a table. */
  readonly keys: Map<string, boolean>;
  /** The `no-` forms of those that have one. */
  readonly negations: Set<string>;
  hasSecret: boolean;
}

/** What is known of the program, found out as it is asked for. */
export class KeyIndex {
  /** The key of each command's table, and whether a command that is not loaded could read any key in it. */
  readonly tables = new Map<string, boolean>();
  readonly #request: ConfigRequest;
  #flags: Promise<FlagKeys> | undefined;

  constructor(request: ConfigRequest) {
    this.#request = request;
    this.#addTables(request.app.outline?.() ?? { name: "", loaded: false, commands: [] }, "", false);
  }

  /** This builds every loaded command that has flags, so it is for what the names alone cannot settle. */
  flags(): Promise<FlagKeys> {
    const { app, context } = this.#request;
    return (this.#flags ??= app.describe(context, { load: false }).then((program) => {
      const known: FlagKeys = { keys: new Map(), negations: new Set(), hasSecret: false };
      for (const placed of flatten(program)) if (placed.command.origin === "user") addFlags(placed, known);
      return known;
    }));
  }

  /** Whether the file may hold a secret, so that no message may quote what it does not recognise. */
  async mayHaveSecrets(): Promise<boolean> {
    return this.tables.get("") || (await this.flags()).hasSecret;
  }

  /** Whether a table is a command's, or holds a dotted flag. */
  async isNamespace(key: string): Promise<boolean> {
    return this.tables.has(key) || [...(await this.flags()).keys.keys()].some((other) => other.startsWith(`${key}.`));
  }

  #addTables({ loaded, commands }: CommandOutline, key: string, underUnloaded: boolean): boolean {
    const unloaded = underUnloaded || !loaded;
    const below = commands.map((child) =>
      this.#addTables(child, keyOf(key ? [key, child.name] : [child.name]), unloaded),
    );
    const isOpen = unloaded || below.includes(true);
    this.tables.set(key, isOpen);
    return isOpen;
  }
}

function addFlags({ command, inherited }: Scope, known: FlagKeys): void {
  const own = [...inherited, ...command.flags].filter(({ origin, action }) => origin === "user" && !action);
  for (const { name, type } of command.configArguments ? command.args : []) {
    for (const table of tablesOf(command.path)) known.keys.set(keyOf([...table, name]), takesTable(type));
  }
  for (const flag of own) {
    const { name, aliases, type, secret } = flag;
    known.hasSecret ||= secret || !!type.variants?.some((variant) => variant.flags.some((key) => key.secret));
    for (const table of tablesOf(command.path)) {
      for (const one of [name, ...aliases]) {
        const key = keyOf([...table, one]);
        known.keys.set(key, known.keys.get(key) || takesTable(type));
        if (isNegatable(flag)) known.negations.add(keyOf([...table, `no-${one}`]));
      }
    }
  }
}

/** The tables that a command reads, from its own up to the top. */
export function tablesOf(path: readonly string[]): string[][] {
  return [...path.map((_word, index) => path.slice(0, path.length - index)), []];
}
