// The keys of every command of a described program.
import type { ProgramDescription } from "../../../index.js";
import type { Scope } from "../../shared/scope.js";
import { takesTable } from "../formats/texts.js";
import { CommandKeys, isSecret, type Key } from "./command-keys.js";
import { settablesOf, type Described } from "./described.js";
import { keyOf } from "./spelling.js";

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
  readonly hasSecret: boolean = false;
  readonly #readersOf = new Map<string, Reader[]>();
  readonly #tables = new Set<string>();

  constructor(program: ProgramDescription) {
    for (const [scope, settables] of settablesOf(program)) {
      const { path, origin } = scope.command;
      if (origin !== "user" && !readsFiles(scope)) continue;
      const reader = { scope, keys: new CommandKeys(settables, path) };
      this.hasSecret ||= settables.some(isSecret);
      if (readsFiles(scope)) this.readers.push(reader);
      for (const [key, ways] of reader.keys.byKey) this.#add(key, ways, reader);
    }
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

function readsFiles({ command: { kind, origin, standalone, aliasOf } }: Scope): boolean {
  return kind === "command" && origin !== "builtin" && !standalone && !aliasOf;
}
