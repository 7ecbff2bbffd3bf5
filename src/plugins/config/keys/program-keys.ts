// The keys of every command of a described program.
import { isNegatable } from "../../../flags/description.js";
import { spell } from "../../../flags/style.js";
import type { FlagDescription, ProgramDescription } from "../../../index.js";
import { flatten, type Scope } from "../../shared/scope.js";
import { takesTable } from "../formats/texts.js";
import { CommandKeys, type Key, type Settable } from "./command-keys.js";
import { keyOf } from "./spelling.js";

/** A flag or an argument, as a description has it. The commands that inherit a flag share one object. */
export type Described = Settable & Pick<FlagDescription, "description" | "origin"> & Partial<FlagDescription>;

/** A command, and its keys. */
export interface Reader {
  readonly scope: Scope;
  readonly keys: CommandKeys<Described>;
}

/** One way for a key to reach a flag of one command. */
export type Use = Reader & Key<Described>;

/** The keys of a program. */
export class ProgramKeys {
  /** The commands that read files. */
  readonly readers: Reader[] = [];
  /** The key of each flag, even one that no run reads from a file, and whether it takes a table. */
  readonly flagKeys = new Map<string, boolean>();
  /** The `no-` forms of those that have one. */
  readonly negations = new Set<string>();
  readonly hasSecret: boolean;
  readonly #readersOf = new Map<string, Reader[]>();
  readonly #tables = new Set<string>();

  constructor(program: ProgramDescription) {
    const declarations = new Map<FlagDescription, Described>();
    for (const scope of flatten(program)) {
      const { path, origin } = scope.command;
      if (origin !== "user" && !readsFiles(scope)) continue;
      const reader = { scope, keys: new CommandKeys(settablesOf(scope, declarations), path) };
      if (readsFiles(scope)) this.readers.push(reader);
      for (const [key, ways] of reader.keys.byKey) this.#add(key, ways, reader);
    }
    this.hasSecret = [...declarations.values()].some(isSecret);
  }

  /** Every way for a key to reach a flag. */
  uses(): Use[] {
    return this.readers.flatMap((reader) =>
      [...reader.keys.byKey].flatMap(([key, ways]) => this.#usesOf(key, ways, reader)),
    );
  }

  /** The flags that a key reaches. */
  reachedBy(written: string): Use[] {
    const key = keyOf([written]);
    return this.readersOf(key).flatMap((reader) => this.#usesOf(key, reader.keys.reachedBy(written), reader));
  }

  /** Whether a key is a flag's own. A flag that is named `no-color` keeps that key from the negation of any `color`. */
  isDeclared(key: string): boolean {
    return this.flagKeys.has(key);
  }

  /** The commands that have a flag which a key fits. */
  readersOf(written: string): readonly Reader[] {
    return this.#readersOf.get(keyOf([written])) ?? [];
  }

  /** The keys that some command reads, in their one spelling. */
  spellings(): Iterable<string> {
    return this.#readersOf.keys();
  }

  /** Whether the key of some flag passes through a table. */
  hasKeysIn(table: string): boolean {
    return this.#tables.has(table);
  }

  #usesOf(key: string, ways: readonly Key<Described>[], reader: Reader): Use[] {
    return ways.filter(({ isNegation }) => !(isNegation && this.isDeclared(key))).map((way) => ({ ...reader, ...way }));
  }

  #add(key: string, ways: readonly Key<Described>[], reader: Reader): void {
    for (const { flag, isNegation } of ways) {
      if (isNegation) this.negations.add(key);
      else this.flagKeys.set(key, this.flagKeys.get(key) || takesTable(flag.type));
    }
    for (const { index } of key.matchAll(/\./g)) this.#tables.add(key.slice(0, index));
    if (readsFiles(reader.scope) && !this.#readersOf.get(key)?.push(reader)) this.#readersOf.set(key, [reader]);
  }
}

/** Whether any part of a flag's value must not be shown. */
export function isSecret({ secret, type }: Pick<Described, "secret" | "type">): boolean {
  return !!secret || !!(type.map ?? type).variants?.some(({ flags }) => flags.some(isSecret));
}

function readsFiles({ command: { kind, origin, standalone, aliasOf } }: Scope): boolean {
  return kind === "command" && origin !== "builtin" && !standalone && !aliasOf;
}

function settablesOf(scope: Scope, declarations: Map<FlagDescription, Described>): Described[] {
  const { args, configArguments } = scope.command;
  const flags = scope.flags.filter(({ origin, action }) => origin === "user" && !action);
  const open = configArguments ? args.filter(({ name }) => scope.find(name)?.origin !== "user") : [];
  return [
    ...flags.map((flag) => {
      const label = spell(flag.name, scope.program.style);
      const described = declarations.get(flag) ?? { ...flag, label, negatable: isNegatable(flag) };
      declarations.set(flag, described);
      return described;
    }),
    ...open.map(({ name, description, type, rest, env }) => ({
      name,
      aliases: [],
      label: `<${name}>`,
      description,
      env,
      origin: "user" as const,
      type: { ...type, list: rest },
    })),
  ];
}
