// The compile-time check of a field that `@Flag` decorates.

/** Stands for the type of a flag that was given no `type`. */
export type Untyped = { readonly "~untyped": true };

/** A decorator of a field, under either convention, that compiles only if the field can hold what the flag gives. */
export type FieldDecorator<T, Extra, Required> = <Target, Key>(
  target: Target,
  key: Key & NoInfer<CheckField<Target, Key, T, Extra, Required>>,
) => void;

type CheckField<Target, Key, T, Extra, Required> = Key extends {
  name: infer Name;
  access: { get(instance: infer This): infer Value };
}
  ? Writable<This, Name, Holds<Value, T, Extra, Required>>
  : Key extends keyof Target
    ? Writable<Target, Key, Holds<Target[Key], T, Extra, Required>>
    : unknown;

type Writable<Target, Key, Otherwise> = Key extends keyof Target
  ? Same<Pick<Target, Key>, Readonly<Pick<Target, Key>>> extends true
    ? { "a flag writes its field, so remove readonly": Key }
    : Otherwise
  : Otherwise;

type Holds<Value, T, Extra, Required> = [T] extends [Untyped]
  ? ShowsItsType<Value, Extra, Required>
  : [T | Extra] extends [Value]
    ? unknown
    : { "the field must be able to hold all that the flag's type, implicit and negated give": T | Extra };

/** A required field may have no value to show its type, and is then taken for a string. */
type ShowsItsType<Value, Extra, Required> = Required extends true
  ? IsOneOf<Value, string | boolean, Extra> extends true
    ? unknown
    : { "a required field that is no string needs a type, as in { type: types.int }": Value }
  : IsOneOf<Value, string | number | bigint | boolean | string[] | readonly string[], Extra> extends true
    ? unknown
    : {
        "this field needs a type, as in { type: types.list(types.int) }, since its value does not show what it holds": Value;
      };

/** Whether a field holds exactly one of the plain types, beside the values of `implicit` and `negated`. */
type IsOneOf<Value, Plain, Extra> = true extends (
  Plain extends boolean ? Exactly<Value, boolean | Extra> : Exactly<Value, Plain | Extra>
)
  ? true
  : false;

type Exactly<A, B> = [A, B] extends [B, A] ? true : false;

type Same<A, B> = (<X>() => X extends A ? 1 : 2) extends <X>() => X extends B ? 1 : 2 ? true : false;
