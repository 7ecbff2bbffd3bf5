import { CommandError, DefinitionError, unlessError } from "../../errors.js";
import { isPromise } from "../../promises.js";
import { quote } from "../../text/escape.js";
import { kebabCase, variableCase } from "../../text/names.js";
import { didYouMean } from "../../text/suggest.js";
import type { Origin } from "../description.js";
import { list } from "../types/builders.js";
import { fresh } from "../types/collections.js";
import { duration } from "../types/duration.js";
import { typeOfValue } from "../types/infer.js";
import { bigint, bool, count, int, number, octalInt, string } from "../types/scalars.js";
import { toValueType, type ParseContext, type TypeLike, type ValueType } from "../types/value-type.js";
import { reclaimField, recordWrite } from "../values/bound-fields.js";
import { DeclaredFlag } from "../values/declared-flag.js";
import type { FlagOptions } from "../values/options.js";
import type { Constraint, FlagTable } from "../values/table.js";
import type { Flag } from "./flag.js";

/** A value that takes its own text, as Go's `flag.Value` does. */
export interface SettableValue {
  /** Takes one text, or throws an error that says what was expected. */
  set(text: string): void;
  /** The value as help shows its default. */
  toString(): string;
}

/** A flag of `T`, which may be `undefined` only if its default is and it is not required. */
type FlagOf<T, Default, Required> = Flag<T | ([Required] extends [true] ? never : Extract<Default, undefined>)>;

/** The options of an action. */
export type ActionOptions = Pick<FlagOptions<never>, "short" | "aliases" | "hidden" | "deprecated" | "local" | "group">;

/** Options whose `implicit` or `negated` is a boolean, for a flag of another type. */
type Widening<T> = FlagOptions<T | boolean> & ({ implicit: boolean } | { negated: boolean });

/** Leaves options that have no type at all to the plain signature. That one is last, where `Parameters` looks. */
type Typed<Options> = 0 extends 1 & Options ? never : Options;

type WidenedFlag<T, Default, Options> = Flag<
  | T
  | Extract<Default | Options[keyof Options & ("implicit" | "negated")], boolean>
  | (Options extends { required: true } ? never : Extract<Default, undefined>)
>;

const NO_OPTIONS = {};
const strings = list(string);

/** The part of a FlagSet that declares flags and their constraints. */
export abstract class FlagDeclarations {
  /** @internal */
  readonly table: FlagTable;
  /** @internal */
  readonly origin: Origin;
  /** @internal What stands before each name that is declared here, as `db-` for an embedded object. */
  prefix = "";

  /** @internal */
  constructor(table: FlagTable, origin: Origin) {
    this.table = table;
    this.origin = origin;
  }

  /** Declares a switch; `-no-name` turns it off. */
  bool<Default extends boolean | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<boolean, Required>,
  ): FlagOf<boolean, Default, Required> {
    return this.#declare(bool, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  string<Default extends string | boolean | undefined, Options extends Widening<string>>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<string, Default, Options>;
  /** Declares a flag whose text is kept exactly as typed. */
  string<Default extends string | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<string, Required>,
  ): FlagOf<string, Default, Required>;
  string(name: string, initial: unknown, usage: string, options?: FlagOptions<unknown>): Flag<unknown> {
    return this.#declare(string, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  int<Default extends number | boolean | undefined, Options extends Widening<number> & { octal?: boolean }>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<number, Default, Options>;
  /** Declares a whole number; with `octal`, a leading zero means base 8. */
  int<Default extends number | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<number, Required> & { octal?: boolean },
  ): FlagOf<number, Default, Required>;
  int(
    name: string,
    initial: unknown,
    usage: string,
    options?: FlagOptions<unknown> & { octal?: boolean },
  ): Flag<unknown> {
    return this.#declare(options?.octal ? octalInt : int, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  number<Default extends number | boolean | undefined, Options extends Widening<number>>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<number, Default, Options>;
  /** Declares a finite decimal number. */
  number<Default extends number | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<number, Required>,
  ): FlagOf<number, Default, Required>;
  number(name: string, initial: unknown, usage: string, options?: FlagOptions<unknown>): Flag<unknown> {
    return this.#declare(number, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  bigint<Default extends bigint | boolean | undefined, Options extends Widening<bigint>>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<bigint, Default, Options>;
  /** Declares a whole number of any size. */
  bigint<Default extends bigint | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<bigint, Required>,
  ): FlagOf<bigint, Default, Required>;
  bigint(name: string, initial: unknown, usage: string, options?: FlagOptions<unknown>): Flag<unknown> {
    return this.#declare(bigint, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  duration<Default extends number | boolean | undefined, Options extends Widening<number>>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<number, Default, Options>;
  /** Declares a span of time, typed as `1h30m` and held in milliseconds. */
  duration<Default extends number | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<number, Required>,
  ): FlagOf<number, Default, Required>;
  duration(name: string, initial: unknown, usage: string, options?: FlagOptions<unknown>): Flag<unknown> {
    return this.#declare(duration, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  strings<Default extends readonly string[] | boolean | undefined, Options extends Widening<string[]>>(
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<string[], Default, Options>;
  /** Declares a list that takes one string each time the flag is given. */
  strings<Default extends readonly string[] | undefined, Required extends boolean = false>(
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<string[], Required>,
  ): FlagOf<string[], Default, Required>;
  strings(name: string, initial: unknown, usage: string, options?: FlagOptions<unknown>): Flag<unknown> {
    return this.#declare(strings, name, initial, usage, options);
  }

  /** If `implicit` or `negated` is a boolean, the flag's value may be that boolean too. */
  flag<T, Default extends NoInfer<T> | boolean | undefined, const Options extends Widening<NoInfer<T>>>(
    type: TypeLike<T>,
    name: string,
    initial: Default,
    usage: string,
    options: Typed<Options>,
  ): WidenedFlag<T, Default, Options>;
  /** Declares a flag of any type. */
  flag<T, Default extends NoInfer<T> | undefined, Required extends boolean = false>(
    type: TypeLike<T>,
    name: string,
    initial: Default,
    usage: string,
    options?: FlagOptions<NoInfer<T>, Required>,
  ): FlagOf<T, Default, Required>;
  flag(
    type: TypeLike<unknown>,
    name: string,
    initial: unknown,
    usage: string,
    options?: FlagOptions<unknown>,
  ): Flag<unknown> {
    return this.#declare(toValueType(type), name, initial, usage, options);
  }

  /** Declares a flag that counts how often it is given, as in `-v -v -v`. */
  count(name: string, usage: string, options?: FlagOptions<number>): Flag<number> {
    return this.#declare(count, name, 0, usage, options);
  }

  /** Declares a flag that writes a field: `dryRun` is `-dry-run`, typed by its initial value or `options.type`. */
  bind<Target extends object, Key extends string & keyof Target>(
    target: Target,
    key: Key,
    usage: string,
    options?: FlagOptions<Target[Key]> & { type?: TypeLike<Target[Key]> },
  ): Flag<Target[Key]> {
    return this.bindField(kebabCase(key), target, key, usage, options);
  }

  /** @internal Like `bind`, under any name. `defaultOf` may give another default than the field's value. */
  bindField<Target extends object, Key extends string & keyof Target>(
    name: string,
    target: Target,
    key: Key,
    usage: string,
    options?: FlagOptions<unknown> & { type?: TypeLike<unknown> | undefined },
    defaultOf = (initial: unknown): unknown => initial,
  ): DeclaredFlag<Target[Key]> {
    const { dispatch } = this.table;
    const initial = dispatch ? reclaimField(target, key) : target[key];
    const type = options?.type ? toValueType(options.type) : typeOfValue(initial);
    if (!type) throw new DefinitionError(`the field ${key} shows no type; give it an initial value or pass { type }`);
    const flag = this.#declare(type, name, defaultOf(initial), usage, options);
    if (!Object.is(fresh(flag.default, type), initial))
      flag.needsDefault = (): boolean => !Object.is(flag.default, initial) || target[key] === initial;
    flag.field = { target, key };
    flag.changed = (value: Target[Key]): void => {
      target[key] = value;
      if (dispatch) recordWrite(target, key, initial, dispatch);
    };
    return flag;
  }

  /** Declares a flag that calls `fn` with each text it is given; `fn` refuses one by throwing or returning an Error. */
  func(
    name: string,
    usage: string,
    fn: (text: string) => void,
    options?: FlagOptions<never>,
  ): Flag<string | undefined> {
    return this.#declare(this.#tap(string, fn, name), name, undefined, usage, options);
  }

  /** Declares a switch that calls `fn` each time it is given. */
  boolFunc(name: string, usage: string, fn: (value: boolean) => void, options?: FlagOptions<never>): Flag<boolean> {
    return this.#declare(this.#tap(bool, fn, name), name, false, usage, options);
  }

  /** Declares a switch that answers by itself, as `-version` does. What `fn` returns is the command's result. */
  action(name: string, usage: string, fn: () => unknown, options: ActionOptions = NO_OPTIONS): Flag<boolean> {
    if (typeof fn !== "function")
      throw new DefinitionError(`the action ${name} has no function; pass it after the usage`);
    const flag = new DeclaredFlag(bool, this.prefix + name, false, usage, this.#prefixed(options));
    flag.action = fn;
    this.table.add(flag, this.origin);
    return flag;
  }

  /** Declares a flag whose value is an object that takes each text itself. */
  var<Value extends SettableValue>(
    value: Value,
    name: string,
    usage: string,
    options?: FlagOptions<never>,
  ): Flag<Value> {
    const parse = (text: string): Value => {
      this.#checkReturned(value.set(text), name);
      return value;
    };
    return this.#declare(
      { name: "value", parse, traits: { kind: "custom", hasEffects: true, receiver: value } },
      name,
      value,
      usage,
      options,
    );
  }

  /** Takes the flags' names, as in `"dry-run"`, as well as `Flag` objects. */
  exclusive(...flags: (Flag<unknown> | string)[]): void;
  /** At most one of these flags may be given. A flag from a higher source cancels those from lower ones. */
  exclusive(...flags: Flag<unknown>[]): void;
  exclusive(...flags: (Flag<unknown> | string)[]): void {
    this.#constrain("exclusive", flags);
  }

  /** Takes the flags' names, as in `"dry-run"`, as well as `Flag` objects. */
  together(...flags: (Flag<unknown> | string)[]): void;
  /** All of these flags must be given, or none. */
  together(...flags: Flag<unknown>[]): void;
  together(...flags: (Flag<unknown> | string)[]): void {
    this.#constrain("together", flags);
  }

  /** Takes the flags' names, as in `"dry-run"`, as well as `Flag` objects. */
  atLeastOne(...flags: (Flag<unknown> | string)[]): void;
  /** One or more of these flags must be given. */
  atLeastOne(...flags: Flag<unknown>[]): void;
  atLeastOne(...flags: (Flag<unknown> | string)[]): void {
    this.#constrain("atLeastOne", flags);
  }

  /** Takes the flags' names, as in `"dry-run"`, as well as `Flag` objects. */
  requires(flag: Flag<unknown> | string, ...others: (Flag<unknown> | string)[]): void;
  /** If `flag` is given, the others must be given too. */
  requires(flag: Flag<unknown>, ...others: Flag<unknown>[]): void;
  requires(flag: Flag<unknown> | string, ...others: (Flag<unknown> | string)[]): void {
    this.#constrain("requires", [flag, ...others]);
  }

  #declare(
    type: ValueType<unknown>,
    name: string,
    initial: unknown,
    usage: string,
    options: FlagOptions<unknown> = NO_OPTIONS,
  ): DeclaredFlag<never> {
    const flag = new DeclaredFlag(
      type,
      this.prefix ? this.prefix + name : name,
      initial,
      usage,
      this.#prefixed(options),
    );
    this.table.add(flag, this.origin);
    return flag as DeclaredFlag<never>;
  }

  /** Under a prefix a flag has no letter, since two copies of it may stand side by side. */
  #prefixed<T>(options: FlagOptions<T>): FlagOptions<T> {
    const { prefix } = this;
    if (!prefix) return options;
    const aliases = options.aliases?.map((alias) => prefix + alias);
    return { ...options, aliases, short: undefined, env: options.env && variableCase(prefix) + options.env };
  }

  #named(name: string, kind: Constraint["kind"]): DeclaredFlag {
    const flag = this.table.lookup(this.prefix + name);
    if (flag) return flag;
    const advice = didYouMean(
      this.prefix + kebabCase(name),
      this.table.flags.map((one) => one.name),
      (one) => quote(one.slice(this.prefix.length)),
    );
    throw new DefinitionError(`${kind}() names ${quote(name)}, but no such flag has been declared${advice}`);
  }

  #constrain(kind: Constraint["kind"], given: readonly (Flag<unknown> | string)[]): void {
    const flags = given.map((one) => (typeof one === "string" ? this.#named(one, kind) : one));
    if (!flags.length || flags.some((flag) => !flag || this.table.lookup(flag.name) !== flag)) {
      throw new DefinitionError(`${kind}() takes the flags that this FlagSet returned; declare them first`);
    }
    this.table.constraints.push({ kind, flags: flags as DeclaredFlag[] });
  }

  /** A type that also hands each value to a function. */
  #tap<T>(type: ValueType<T>, fn: (value: T) => void, name: string): ValueType<T> {
    const isAsync = Object.prototype.toString.call(fn) === "[object AsyncFunction]";
    const parse = (text: string, context: ParseContext): T => {
      const value = type.parse(text, context);
      this.#checkReturned(fn(value), name);
      return value;
    };
    return { ...type, parse, traits: { kind: type.traits?.kind ?? "custom", hasEffects: true, receiver: fn, isAsync } };
  }

  /** Takes what a program's function returned for a value: an Error refuses it, and a promise may still fail. */
  #checkReturned(returned: unknown, name: string): void {
    if (!isPromise(unlessError(returned))) return;
    const flag = this.table.lookup(this.prefix + name);
    const conceal = (error: unknown): never => {
      throw flag?.options.secret ? new CommandError(`${flag.label} failed (its text is secret)`) : error;
    };
    const outcome = Promise.resolve(returned).then(unlessError).catch(conceal);
    this.table.pending.push(outcome);
    if (this.table.dispatch) outcome.catch(() => {}); // The dispatch awaits it once `run` has ended.
  }
}
