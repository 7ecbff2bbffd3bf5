import { UsageError } from "../errors.js";
import type { FlagUse } from "../flags/grammar.js";
import { LineReader } from "../flags/reader.js";
import { processArguments, ProcessHost, type Environment } from "../host.js";
import { escapeControls, printable } from "../text/escape.js";
import { toJson } from "../text/json.js";
import { variableCase } from "../text/names.js";
import { fitsGlob, guess, leavesOf, type ScannedValue } from "./values.js";
import { anyName } from "./vocabulary.js";

/** How `scan` treats a flag of the wrong type. */
export interface ScanOptions {
  /** Makes `expect` throw a UsageError instead of warning. */
  strict?: boolean;
}

/** Reads flags that nobody declared, from `argv` or else the process's. It parses once, on first use. */
export function scan(argv: readonly string[] = processArguments(), options: ScanOptions = {}): ScannedFlags {
  return new ScannedFlags(argv, options);
}

/** A flag that some source has. */
interface Entry {
  value: ScannedValue;
  /** Its last appearance, if it is from argv. */
  use?: FlagUse<string>;
  /** Its text, if it is from the environment. */
  text?: string;
}

/** The flags and arguments of a command line, looked up by name. */
export class ScannedFlags {
  readonly #argv: readonly string[];
  readonly #strict: boolean;
  readonly #aliases = new Map<string, string>();
  #config: [string, ScannedValue][] = [];
  #env: Environment = {};
  #line: LineReader<string> | undefined;
  #index: Map<string, Entry> | undefined;

  /** @internal */
  constructor(argv: readonly string[], { strict = false }: ScanOptions) {
    this.#argv = argv.slice();
    this.#strict = strict;
  }

  /** Whether the flag is present and not false. */
  has(name: string): boolean {
    const value = this.#find(name)?.value ?? false;
    return (Array.isArray(value) ? value.at(-1) : value) !== false;
  }

  /** Whether `has` holds for one of the names. */
  hasAny(names: readonly string[]): boolean {
    return names.some((name) => this.has(name));
  }

  /** Whether `has` holds for all of the names. */
  hasAll(names: readonly string[]): boolean {
    return names.every((name) => this.has(name));
  }

  /** The flag's value; or a default if it is absent; or what a function makes of its last text, as typed. */
  value(name: string): ScannedValue | undefined;
  value<T>(name: string, transform: (text: string) => T): T | undefined;
  value<T>(name: string, fallback: T): ScannedValue | T;
  value(name: string, other?: unknown): unknown {
    const entry = this.#find(name);
    if (typeof other !== "function") return entry ? copy(entry.value) : other;
    return (
      entry && (other as (text: string) => unknown)(entry.use ? textOf(entry.use) : (entry.text ?? String(entry.value)))
    );
  }

  /** Those of the named flags that are present. */
  pick<Name extends string>(names: readonly Name[]): Partial<Record<Name, ScannedValue>> {
    const found = names.map((name) => [name, this.value(name)]).filter(([, value]) => value !== undefined);
    return Object.fromEntries(found) as Partial<Record<Name, ScannedValue>>;
  }

  /** All the flags of argv and config. The environment is never listed. */
  all(): Record<string, ScannedValue> {
    return this.#select((name) => name);
  }

  /** `all()` as JSON text. */
  json(): string {
    return toJson(this.all());
  }

  /** The flags whose names fit a pattern with `*` and `?`. */
  match(pattern: string): Record<string, ScannedValue> {
    return this.#select((name) => fitsGlob(name, pattern) && name);
  }

  /** The flags under a dotted prefix, with the prefix removed. */
  group(prefix: string): Record<string, ScannedValue> {
    return this.#select((name) => name.startsWith(`${prefix}.`) && name.slice(prefix.length + 1));
  }

  /** A flag's value, with the place in argv and the word of its last appearance; -1 and `undefined` if it has none. */
  meta(name: string): { exists: boolean; value: ScannedValue | undefined; index: number; raw: string | undefined } {
    const entry = this.#find(name);
    const index = entry?.use?.index ?? -1;
    return { exists: !!entry, value: this.value(name), index, raw: this.#argv[index] };
  }

  /** The first argument. */
  command(): string | undefined {
    return this.#read().args[0];
  }

  /** All the arguments, as typed. */
  positionals(): string[] {
    return this.#read().args.slice();
  }

  /** The command line that was scanned. */
  raw(): string[] {
    return this.#argv.slice();
  }

  /** Whether the flags that are present have these types. It warns of each that does not, or if `strict` throws. */
  expect(types: Readonly<Record<string, "boolean" | "number" | "string" | "array">>): boolean {
    const faults = Object.entries(types).flatMap(([name, type]) => {
      const value = this.value(name);
      return value === undefined || typeOf(value) === type
        ? []
        : `--${printable(name)} should be of type ${type}, not ${typeOf(value)}`;
    });
    if (faults.length && this.#strict) throw new UsageError(faults.join("; "));
    for (const fault of faults) new ProcessHost().write("stderr", `warning: ${fault}\n`);
    return !faults.length;
  }

  /** Makes each key another name for the flag that its value names, as in `{ p: "port" }`. */
  alias(aliases: Readonly<Record<string, string>>): this {
    for (const [alias, name] of Object.entries(aliases)) this.#aliases.set(alias, name);
    this.#index = undefined;
    return this;
  }

  /** Adds lower sources: argv wins over `env`, where `db.host` is `DB_HOST`, and `env` over `config`. */
  merge({ env, config = {} }: { env?: Environment; config?: object }): this {
    this.#env = { ...this.#env, ...env };
    this.#config = this.#config.concat(leavesOf(config));
    this.#index = undefined;
    return this;
  }

  /** Prints each flag, with its value and type, on stderr. */
  debug(): this {
    const lines = Object.entries(this.all()).map(
      ([name, value]) => `${printable(name)} = ${toJson(value)} (${typeOf(value)})\n`,
    );
    new ProcessHost().write("stderr", escapeControls(lines.join("")));
    return this;
  }

  #read(): LineReader<string> {
    return (this.#line ??= new LineReader(this.#argv, anyName).readRest({ keepUnknown: true }));
  }

  #entries(): Map<string, Entry> {
    if (this.#index) return this.#index;
    const index = (this.#index = new Map<string, Entry>());
    for (const [name, value] of this.#config) index.set(this.#canonical(name), { value });
    for (const use of this.#read().uses as FlagUse<string>[]) {
      const name = this.#canonical(use.negated && use.text !== undefined ? `no-${use.flag}` : use.flag);
      const value = use.text === undefined ? !use.negated : guess(use.text);
      const earlier = index.get(name);
      if (!earlier?.use) index.set(name, { value, use });
      else if (Array.isArray(earlier.value)) earlier.value.push(value);
      else earlier.value = [earlier.value, value];
      if (earlier?.use) earlier.use = use;
    }
    return index;
  }

  #find(given: string): Entry | undefined {
    const name = this.#canonical(given);
    const entry = this.#entries().get(name);
    const text = entry?.use ? undefined : this.#env[variableCase(name)];
    return typeof text === "string" && text ? { value: guess(text), text } : entry;
  }

  #canonical(name: string): string {
    return this.#aliases.size ? (this.#aliases.get(name) ?? name) : name;
  }

  #select(rename: (name: string) => string | false): Record<string, ScannedValue> {
    // Filled without a prototype, so that `__proto__` is a key like any other.
    const selected = Object.create(null) as Record<string, ScannedValue>;
    for (const [name, entry] of this.#entries()) {
      const key = rename(name);
      if (key) selected[key] = copy((entry.use ? entry : this.#find(name)!).value);
    }
    return Object.setPrototypeOf(selected, Object.prototype) as typeof selected;
  }
}

function textOf({ text, negated }: FlagUse<string>): string {
  return text ?? String(!negated);
}

function copy(value: ScannedValue): ScannedValue {
  return Array.isArray(value) ? value.slice() : value;
}

function typeOf(value: ScannedValue): string {
  return Array.isArray(value) ? "array" : typeof value;
}
