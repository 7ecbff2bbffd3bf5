import { UsageError } from "../errors.js";
import type { FlagToken } from "../flags/grammar/grammar.js";
import { Tokenizer } from "../flags/grammar/tokenizer.js";
import { copyEnvironment } from "../host/environment.js";
import { processArguments } from "../host/facts.js";
import type { Environment } from "../host/host.js";
import { ProcessHost } from "../host/process-host.js";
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

type Values = Record<string, ScannedValue>;

/** The flags and arguments of a command line, looked up by name. */
export class ScannedFlags {
  readonly #argv: readonly string[];
  readonly #strict: boolean;
  #aliases: Map<string, string> | undefined;
  #config: [string, ScannedValue][] = [];
  #env: Environment | undefined;
  #line: Tokenizer<string> | undefined;
  #values: Values | undefined;

  /** @internal */
  constructor(argv: readonly string[], { strict = false }: ScanOptions) {
    this.#argv = argv.slice();
    this.#strict = strict;
  }

  /** Whether the flag is present and not false. */
  has(name: string): boolean {
    const value = this.#find(name) ?? false;
    return lastOf(value) !== false;
  }

  /** Whether `has` holds for one of the names. */
  hasAny(names: readonly string[]): boolean {
    return names.some((name) => this.has(name));
  }

  /** Whether `has` holds for all of the names. */
  hasAll(names: readonly string[]): boolean {
    return names.every((name) => this.has(name));
  }

  /** Gives the flag's value. The second argument is a default, or a function that converts the flag's last text. */
  value(name: string): ScannedValue | undefined;
  value<T>(name: string, transform: (text: string) => T): T | undefined;
  value<T>(name: string, fallback: T): ScannedValue | T;
  value(name: string, other?: unknown): unknown {
    const value = this.#find(name);
    if (typeof other !== "function") return value === undefined ? other : copy(value);
    // A value prints back as its text: `guess` converts no other.
    return value === undefined ? undefined : (other as (text: string) => unknown)(String(lastOf(value)));
  }

  /** Those of the named flags that are present. */
  pick<Name extends string>(names: readonly Name[]): Partial<Record<Name, ScannedValue>> {
    const found = names.map((name) => [name, this.value(name)]).filter(([, value]) => value !== undefined);
    return Object.fromEntries(found) as Partial<Record<Name, ScannedValue>>;
  }

  /** All the flags of argv and config. The environment is never listed. */
  all(): Record<string, ScannedValue> {
    return Object.setPrototypeOf(this.#collect(), Object.prototype) as Values;
  }

  /** `all()` as JSON text. */
  json(): string {
    return toJson(this.all());
  }

  /**
   * The flags whose names match a pattern with `*` and `?`. A pattern that starts with a dash matches them as typed.
   */
  match(pattern: string): Record<string, ScannedValue> {
    const typed = this.#tokens().filter((token) => pattern[0] === "-" && fitsGlob(this.#spelling(token), pattern));
    const names = new Set(typed.map((token) => this.#nameOf(token)));
    return this.#select((name) => (names.has(name) || fitsGlob(name, pattern)) && name);
  }

  /** The flags under a dotted prefix, with the prefix removed. */
  group(prefix: string): Record<string, ScannedValue> {
    return this.#select((name) => name.startsWith(`${prefix}.`) && name.slice(prefix.length + 1));
  }

  /** Gives a flag's value, and the index and the word of its last use in argv. If it is absent, the index is -1. */
  meta(name: string): { exists: boolean; value: ScannedValue | undefined; index: number; raw: string | undefined } {
    const value = this.value(name);
    const index = this.#tokens().findLast((token) => this.#nameOf(token) === this.#canonical(name))?.index ?? -1;
    return { exists: value !== undefined, value, index, raw: this.#argv[index] };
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

  /** Whether the flags that are present have these types. It warns of each that does not; with `strict`, it throws. */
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
    this.#aliases = new Map([...(this.#aliases ?? []), ...Object.entries(aliases)]);
    this.#values = undefined;
    return this;
  }

  /** Adds lower sources: argv wins over `env`, where `db.host` is `DB_HOST`, and `env` over `config`. */
  merge({ env, config = {} }: { env?: Environment; config?: object }): this {
    this.#env = copyEnvironment(this.#env, env);
    this.#config = leavesOf(config).concat(this.#config);
    this.#values = undefined;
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

  #read(): Tokenizer<string> {
    return (this.#line ??= new Tokenizer<string>(this.#argv).readRest(anyName, { keepUnknown: true }));
  }

  #tokens(): FlagToken<string>[] {
    return this.#read().tokens as FlagToken<string>[]; // Unknown words were kept as arguments.
  }

  /** A new record of argv over config. It has no prototype, so that `__proto__` is a key like any other. */
  #collect(): Values {
    const values = Object.create(null) as Values;
    for (const token of this.#tokens()) {
      const name = this.#nameOf(token);
      const value = token.text === undefined ? !token.negated : guess(token.text);
      const earlier = values[name];
      if (Array.isArray(earlier)) earlier.push(value);
      else values[name] = earlier === undefined ? value : [earlier, value];
    }
    for (const [key, value] of this.#config) {
      const name = this.#canonical(key);
      values[name] ??= this.#fromEnv(name) ?? copy(value);
    }
    return values;
  }

  #find(name: string): ScannedValue | undefined {
    const canonical = this.#canonical(name);
    return (this.#values ??= this.#collect())[canonical] ?? this.#fromEnv(canonical);
  }

  #fromEnv(name: string): ScannedValue | undefined {
    const text = this.#env?.[variableCase(name)];
    return typeof text === "string" && text ? guess(text) : undefined;
  }

  #nameOf({ flag, negated, text }: FlagToken<string>): string {
    return this.#canonical(negated && text !== undefined ? `no-${flag}` : flag);
  }

  #spelling({ name, negated, index }: FlagToken<string>): string {
    return `${this.#argv[index]?.startsWith("--") ? "--" : "-"}${negated ? "no-" : ""}${name}`;
  }

  #canonical(name: string): string {
    return this.#aliases?.get(name) ?? name;
  }

  #select(rename: (name: string) => string | false): Values {
    const entries = Object.entries(this.#collect()).map(([name, value]) => [rename(name), value]);
    return Object.fromEntries(entries.filter(([name]) => name)) as Values;
  }
}

function lastOf(value: ScannedValue): ScannedValue | undefined {
  return Array.isArray(value) ? value.at(-1) : value;
}

function copy(value: ScannedValue): ScannedValue {
  return Array.isArray(value) ? value.slice() : value;
}

function typeOf(value: ScannedValue): string {
  return Array.isArray(value) ? "array" : typeof value;
}
