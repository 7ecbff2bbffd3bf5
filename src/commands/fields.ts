// The decorators of fields and methods are a thin layer over `fs.bind` and middleware.
import { DefinitionError } from "../errors.js";
import type { FlagSet } from "../flags/declaring/flag-set.js";
import type { FieldOptions } from "../flags/declaring/flag.js";
import { membersOf, recorder, type Member } from "../flags/declaring/members.js";
import { string } from "../flags/types/scalars.js";
import { toValueType } from "../flags/types/value-type.js";
import { reclaimField } from "../flags/values/bound-fields.js";
import { builtin } from "../host/builtin.js";
import { homeIn, startsAtHome } from "../host/home.js";
import { isPromise } from "../promises.js";
import { isObject } from "../text/json.js";
import { kebabCase } from "../text/names.js";
import { giveContext, hasMethod, type CommandClass, type CommandInstance } from "./command.js";
import type { Context, Middleware } from "./context.js";

/** A decorator of a field or a method, under either convention. */
type MemberDecorator = (target: unknown, key: string | { readonly name: string | symbol }) => void;

/** What a method that `@Around` decorates must be. */
type Wrapper = (next: () => Promise<unknown>) => unknown;

/** A decorator of a method that can wrap `run`, under either convention. */
interface WrapperDecorator {
  (method: Wrapper, context: ClassMethodDecoratorContext): void;
  <Method extends Wrapper>(target: object, key: string, descriptor: TypedPropertyDescriptor<Method>): void;
}

/**
 * Takes in the flags of the object that a field holds. With the prefix `db`, its `host` is `-db-host`.
 *
 * @example
 * class Paging {
 *   @Flag("The most to show.") limit = 10;
 * }
 * class List {
 *   @Embed() paging = new Paging();
 *   run() {
 *     return `at most ${this.paging.limit}`;
 *   }
 * }
 */
export function Embed(options: { prefix?: string } = {}): MemberDecorator {
  return recorder("embed", options) as MemberDecorator;
}

/**
 * Makes a method wrap the `run` of its command, and of every command below it. `next` runs the rest.
 *
 * @example
 * class Timed {
 *   @Around() async time(next: () => Promise<unknown>) {
 *     console.time();
 *     return next().finally(() => console.timeEnd());
 *   }
 * }
 */
export function Around(): WrapperDecorator {
  return recorder("around", undefined) as WrapperDecorator;
}

/** @internal Whether the instances of a class declare flags. */
export function hasFlags(Class: CommandClass | undefined): boolean {
  return hasMethod(Class, "Flags") || membersOf(Class).some(({ kind }) => kind !== "around");
}

/** @internal Declares the flags of an instance's fields, and then calls its `Flags`. */
export function declareFlags(instance: CommandInstance, fs: FlagSet, context: Context): void {
  for (const member of membersOf(instance.constructor)) {
    if (member.kind === "flag") declareField(member as Member<FlagData>, instance, fs, context);
    if (member.kind !== "embed") continue;
    const { prefix } = member.data as { prefix?: string };
    const inner = embedded(member, instance);
    giveContext(inner, context);
    declareFlags(inner, prefix ? fs.withPrefix(prefix) : fs, context);
  }
  if (isPromise(instance.Flags?.(fs))) throw new DefinitionError("Flags is async; make it synchronous");
}

/** @internal The methods of an instance, and of the objects embedded in it, that wrap `run`. */
export function wrappersOf(instance: object): Middleware[] {
  return membersOf(instance.constructor).flatMap((member): Middleware[] => {
    if (member.kind === "embed") return wrappersOf(embedded(member, instance));
    if (member.kind !== "around") return [];
    return [(_context, next) => (member.holderOf(instance)[member.key] as Wrapper).call(instance, next)];
  });
}

interface FlagData {
  readonly usage: string;
  readonly options: FieldOptions;
}

function embedded(member: Member, instance: object): object {
  const value = member.holderOf(instance)[member.key];
  if (isObject(value)) return value;
  throw new DefinitionError(`the field ${member.key} has @Embed but holds no object; give it one as its initial value`);
}

function declareField(member: Member<FlagData>, instance: object, fs: FlagSet, context: Context): void {
  const {
    key,
    data: { usage, options },
  } = member;
  const holder = member.holderOf(instance);
  const isBareString = options.required && !options.type && reclaimField(holder, key) === undefined;
  const type = isBareString ? string : options.type;
  const kind = type && toValueType(type).traits?.kind;
  const shown: FieldOptions = { ...options, type };
  const defaultOf = (initial: unknown): unknown => {
    if (kind === "count") return initial ?? 0;
    if (kind !== "path" || ![initial].flat().some(startsAtHome)) return initial;
    shown.defaultText ??= [initial].flat().join(", ");
    return Array.isArray(initial) ? initial.map((one) => expand(one, context)) : expand(initial, context);
  };
  fs.bindField(options.name ?? kebabCase(key.replace(/^#/, "")), holder, key, usage, shown, defaultOf);
}

function expand(value: unknown, { env }: Context): unknown {
  if (!startsAtHome(value)) return value;
  return builtin("node:path").join(homeIn(env) || builtin("node:os").homedir(), value.slice(1));
}
