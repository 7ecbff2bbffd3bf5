import { UsageError } from "../../errors.js";
import type { Host } from "../../host/host.js";
import { SECRET, tidy } from "../../text/escape.js";
import { isObject } from "../../text/json.js";
import { withPlace } from "../../text/refusal.js";
import { negatedValue, type Origin } from "../description.js";
import { addTo, fresh, redact } from "../types/collections.js";
import { refusal } from "../types/refusal.js";
import { parseWith, type ParseContext, type ValueType } from "../types/value-type.js";
import { parseLate, type Postponed } from "./late.js";
import type { FlagOptions, FlagSource } from "./options.js";

let stores = 0;

/** A flag with all that the parser knows of it. A program sees it as a `Flag`. */
export class DeclaredFlag<T = unknown> {
  declare readonly name: string;
  declare readonly type: ValueType<T>;
  declare readonly default: T;
  declare readonly usage: string;
  declare readonly options: FlagOptions<T>;
  declare readonly isBoolean: boolean;
  /** Whether the flag is wrong without a value, and so takes the next word. */
  declare readonly needsValue: boolean;
  declare value: T;
  source: FlagSource = "default";
  place: string | undefined;
  origin: Origin = "user";
  /** How many words name the command that declares it; none for a global flag. */
  depth = 0;
  /** The dashes that stand before the name in a message. */
  dashes = "-";
  variable: string | undefined;
  /** Whether it was last set to nothing, as by `-no-name`, and so counts as absent in a constraint. */
  isOff = false;
  /** Whether its value came with a project, which the user may not have written. */
  isFromProject = false;
  /** Whether its field must be given the default, which is derived from the field's own value or is a copy of it. */
  needsDefault: (() => boolean) | undefined;
  /** What answers the line, if this is an action. */
  action: (() => unknown) | undefined;
  /** The texts that a type that waits has yet to parse. */
  waiting: Postponed[] | undefined;
  /** When it last got a value, by a count that all flags share. */
  storedAt = 0;
  /** The texts that its function or its `var` object has been given, and when. */
  received: { readonly text: string; readonly at: number }[] | undefined;
  /** The field that it fills, if it is bound to one. */
  field: { readonly target: object; readonly key: string } | undefined;
  /** Hears each change of the value. */
  changed: ((value: never) => void) | undefined;

  constructor(type: ValueType<T>, name: string, initial: T, usage: string, options: FlagOptions<T>) {
    const kind = type.traits?.item ? undefined : type.traits?.kind;
    this.name = name;
    this.type = type;
    this.default = initial;
    this.usage = usage;
    this.options = options.greedyAfterEquals ? { ...options, greedy: true } : options;
    this.isBoolean = kind === "bool";
    this.needsValue = kind !== "bool" && kind !== "count" && options.implicit === undefined;
    this.value = fresh(initial, type);
  }

  /** The flag as a message spells it. */
  get label(): string {
    return this.dashes + this.name;
  }

  /** The label, with the file or variable that a value came from. */
  labelFrom(place: string | undefined): string {
    return withPlace(this.label, place);
  }

  /** Whether it is a plugin's flag that is read as the program's own are. */
  get isSetting(): boolean {
    return this.origin === "plugin" && !!this.options.setting;
  }

  /** Whether it is a plugin's flag that chooses where the others get their values. */
  get isSelector(): boolean {
    return this.origin === "plugin" && !!this.options.selector;
  }

  /** Whether every command has it. */
  get isGlobal(): boolean {
    return !this.depth && !this.options.local;
  }

  /** Whether it has a `-no-name` form. */
  get isNegatable(): boolean {
    const { options, action, type, origin } = this;
    const negated = negatedValue(
      { negated: options.negated, action },
      { kind: type.traits?.kind, list: !!type.traits?.item },
    );
    return negated !== undefined && origin !== "builtin";
  }

  /** Whether some source gave it a value. A false boolean is none. */
  get isSet(): boolean {
    return this.source !== "default" && (this.value !== false || !!this.waiting);
  }

  /** Whether it counts as given in a constraint. */
  get present(): boolean {
    return this.isSet && !this.isOff;
  }

  /** Gives the flag one text, or none if it stands bare. `place` names the variable or file it came from. */
  assign(text: string | undefined, source: FlagSource, context: ParseContext, place?: string): void {
    const { implicit } = this.options;
    if (text === undefined && implicit !== undefined) return this.store(fresh(implicit, this.type), source, place);
    // A bare switch is parsed like any other text, since its type may act on each value.
    text ??= this.isBoolean ? "true" : String(this.source === source ? Number(this.value) + 1 : 1);
    if (this.type.traits?.waits) this.#postpone(text, source, context, place);
    else this.store(this.#convert(text, source, context, place), source, place);
    if (this.type.traits?.hasEffects) (this.received ??= []).push({ text, at: this.storedAt });
  }

  /** Parses the texts that were waiting. */
  async settle(host: Host): Promise<void> {
    const { waiting = [], type, label, source, place, isFromProject } = this;
    this.source = "default"; // So that a list is replaced, not added to.
    for (const { text, cwd } of waiting) {
      const value = await parseLate({ type, text, label, place, secret: this.options.secret }, host, cwd);
      this.store(value as T, source, place);
    }
    this.isFromProject = isFromProject;
  }

  /** Does what `-no-name` does. */
  negate(source: FlagSource, context: ParseContext, place?: string): void {
    const { negated } = this.options;
    if (negated === undefined) this.assign("false", source, context, place);
    else this.turnOff(fresh(negated, this.type), source, place);
  }

  /** Replaces the value with one that stands for nothing. */
  turnOff(value: T, source: FlagSource, place?: string): void {
    this.source = "default"; // So that a list is replaced, not added to.
    this.store(value, source, place);
    this.isOff = true;
  }

  /** Stores a converted value. A list grows within one source, and is replaced by another. */
  store(value: T, source: FlagSource, place?: string): void {
    const grows = this.source === source && this.type.traits?.item && isObject(this.value) && isObject(value);
    if (grows) addTo(this.value as object, value, this.type);
    else this.value = value;
    this.waiting = undefined;
    this.place = place;
    this.isOff = false;
    this.isFromProject = false;
    this.source = source;
    this.storedAt = ++stores;
    this.changed?.(this.value as never);
  }

  /** Returns the flag to its default. */
  reset(): void {
    this.value = fresh(this.default, this.type);
    this.waiting = undefined;
    this.place = undefined;
    this.source = "default";
    this.changed?.(this.value as never);
  }

  /** Writes the default into the field, if no source has given a value and the field needs it. */
  writeDefault(): void {
    if (this.source === "default" && this.needsDefault?.()) this.reset();
  }

  /** The flag as a log should show it, without its secrets. */
  toJSON(): object {
    const { name, usage, source, place, options, type } = this;
    const shown = (value: unknown): unknown => (options.secret && value !== undefined ? SECRET : redact(value, type));
    return { name, value: shown(this.value), default: shown(this.default), usage, source, place };
  }

  [Symbol.for("nodejs.util.inspect.custom")](): object {
    return this.toJSON();
  }

  #postpone(text: string, source: FlagSource, { cwd }: ParseContext, place?: string): void {
    const grows = this.source === source && this.type.traits?.item;
    this.waiting = [...((grows && this.waiting) || []), { text, cwd }];
    Object.assign(this, { source, place, isOff: false, isFromProject: false });
  }

  #convert(text: string, source: FlagSource, context: ParseContext, place?: string): T {
    try {
      return parseWith(this.type, text, context);
    } catch (cause) {
      if (cause instanceof UsageError && cause.code === "help" && source === "argv") {
        const listsVariants = text === "help" && this.type.traits?.kind === "variant" && this.usage;
        throw listsVariants ? new UsageError(`${tidy(this.usage)}\n\n${cause.message}`, { code: "help" }) : cause;
      }
      throw refusal(cause, { type: this.type, text, label: this.label, place, secret: this.options.secret });
    }
  }
}
