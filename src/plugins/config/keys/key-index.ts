// What a program could read from a file. The names of its commands come at once; all its flags only by describing it.
import type { CommandOutline, ParseContext, PluginHost } from "../../../index.js";
import { ProgramKeys } from "./program-keys.js";
import { keyOf } from "./spelling.js";

/** What is known of the program, found out as it is asked for. */
export class KeyIndex {
  /** The key of each command's table, and whether a command that is not loaded could read any key in it. */
  readonly tables = new Map<string, boolean>();
  readonly #app: PluginHost;
  readonly #context: ParseContext;
  #keys: Promise<ProgramKeys> | undefined;

  constructor(app: PluginHost, context: ParseContext) {
    this.#app = app;
    this.#context = context;
    this.#addTables(app.outline?.() ?? { name: "", loaded: false, commands: [] }, "", false);
  }

  /** This builds every loaded command that has flags, so it is for what the names alone cannot settle. */
  loadedKeys(): Promise<ProgramKeys> {
    return (this.#keys ??= this.#describe(false));
  }

  /** Loads every command, since any of them may read a key. */
  allKeys(): Promise<ProgramKeys> {
    return (this.#keys = this.#describe(true));
  }

  /** Whether the file may hold a secret, so that no message may quote what it does not recognise. */
  async mayHaveSecrets(): Promise<boolean> {
    return this.tables.get("") || (await this.loadedKeys()).hasSecret;
  }

  /** Whether a table is a command's, or holds a dotted flag. */
  async isNamespace(key: string): Promise<boolean> {
    return this.tables.has(key) || (await this.loadedKeys()).hasKeysIn(key);
  }

  async #describe(load: boolean): Promise<ProgramKeys> {
    return new ProgramKeys(await this.#app.describe(this.#context, { load }));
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
