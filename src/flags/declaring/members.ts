// What the decorators of fields and methods record, under either convention.
import { DefinitionError } from "../../errors.js";

/** A decorated field or method. */
export interface Member<Data = unknown> {
  readonly kind: "flag" | "embed" | "around";
  /** Its name in the source, with the `#` of a private one. */
  readonly key: string;
  readonly data: Data;
  /** An object whose property `key` is the member of this instance. */
  holderOf(instance: object): Record<string, unknown>;
}

/** What a standard decorator is told of a member; a legacy one gets only its name. */
export interface MemberContext {
  readonly name: string | symbol;
  readonly static: boolean;
  readonly private: boolean;
  readonly metadata?: object | undefined;
  readonly access: { get(instance: never): unknown; set?(instance: never, value: never): void };
}

const MEMBERS = Symbol.for("cmdrule.members");
const NONE: readonly Member[] = [];

// A standard decorator never sees its class, and compilers give it `metadata` only where this symbol exists.
if (!("metadata" in Symbol))
  Reflect.defineProperty(Symbol, "metadata", {
    value: Symbol.for("Symbol.metadata"),
    configurable: true,
    writable: true,
  });

/** A decorator that records a member. */
export function recorder(
  kind: Member["kind"],
  data: unknown,
): (target: unknown, place: string | MemberContext) => void {
  return (target, place) => {
    const isStandard = typeof place === "object";
    const key = String(isStandard ? place.name : place);
    if (isStandard ? place.static : typeof target === "function")
      throw new DefinitionError(`${key} is static; decorate a member of the instance`);
    const owner = (isStandard ? place.metadata : target) as object | undefined;
    if (!owner)
      throw new DefinitionError(
        `${key} cannot be decorated, since the compiler gives no decorator metadata; turn on experimentalDecorators`,
      );
    const holderOf = isStandard && place.private ? privateHolder(key, place.access) : (instance: object) => instance;
    Object.defineProperty(owner, MEMBERS, {
      value: [...ownMembers(owner), { kind, key, data, holderOf }],
      configurable: true,
    });
  };
}

/** The decorated members of a class, a base class's first. A subclass that decorates the same name replaces one. */
export function membersOf(Class: object | undefined): readonly Member[] {
  const prototype = (Class as { prototype?: object } | undefined)?.prototype;
  if (!Class || !prototype) return NONE;
  const symbol = (Symbol as { metadata?: symbol }).metadata ?? Symbol.for("Symbol.metadata");
  if (!(MEMBERS in prototype) && !(symbol in Class)) return NONE;
  const own = [
    ...ownMembers(prototype),
    ...(Object.hasOwn(Class, symbol) ? ownMembers(Reflect.get(Class, symbol) as object) : NONE),
  ];
  const isReplaced = ({ key }: Member): boolean => !key.startsWith("#") && own.some((member) => member.key === key);
  return [...membersOf(Object.getPrototypeOf(Class) as object).filter((member) => !isReplaced(member)), ...own];
}

function ownMembers(owner: object | null): readonly Member[] {
  return owner && Object.hasOwn(owner, MEMBERS) ? (owner as { [MEMBERS]: Member[] })[MEMBERS] : NONE;
}

/** Each instance keeps one holder, since what a flag wrote is remembered by the holder. */
function privateHolder(key: string, access: MemberContext["access"]): (instance: object) => object {
  const holders = new WeakMap<object, object>();
  return (instance) => {
    const get = (): unknown => access.get(instance as never);
    const set = (value: unknown): void => access.set?.(instance as never, value as never);
    const holder = holders.get(instance) ?? Object.defineProperty({}, key, { get, set });
    holders.set(instance, holder);
    return holder;
  };
}
