import { DefinitionError, UsageError, withFacts } from "../../errors.js";
import { quote, SECRET } from "../../text/escape.js";
import { splitFields, type Field } from "../../text/fields.js";
import { nearestTo, suggesting } from "../../text/suggest.js";
import { describeFlags } from "../describing/describe.js";
import { flagRows, plainTable } from "../describing/rows.js";
import type { VariantDescription } from "../description.js";
import { mapValues } from "../types/collections.js";
import { expected } from "../types/scalars.js";
import type { ParseContext, ValueType } from "../types/value-type.js";
import { checkFlags } from "../values/constraints.js";
import type { DeclaredFlag } from "../values/declared-flag.js";
import { readEnvironment } from "../values/sources.js";
import { FlagTable } from "../values/table.js";
import { FlagSet } from "./flag-set.js";
import type { Flag } from "./flag.js";

/** One alternative of `types.variant`. */
export interface Variant {
  /** One line for the list of variants. */
  readonly description?: string;
  /** Lists this variant before those that are not pinned. */
  readonly pinned?: boolean;
  /** Declares the variant's keys as flags, and returns them under the names that `values` will have. */
  readonly flags?: (fs: FlagSet) => Readonly<Record<string, Flag<unknown>>>;
}

/** The value of a variant flag: a union that narrows by `name`. */
export type VariantValue<Variants> = {
  [Name in keyof Variants & string]: {
    name: Name;
    values: Variants[Name] extends { flags: (fs: FlagSet) => infer Flags }
      ? { -readonly [Key in keyof Flags]: Flags[Key] extends Flag<infer T> ? T : never }
      : Record<never, never>;
  };
}[keyof Variants & string];

/** A name that selects a set of keys, as in `mysql,address="a,b",port=3306`. */
export function variant<Variants extends Record<string, Variant>>(
  variants: Variants,
): ValueType<VariantValue<Variants>> {
  const variantOf = (name: string): Variant => variants[name] ?? {};
  const pinned = (name: string): number => Number(!!variantOf(name).pinned);
  const names = Object.keys(variants)
    .sort()
    .sort((a, b) => pinned(b) - pinned(a));
  if (!names.length || names.some((name) => /^(help)?$|[,="\\]/.test(name))) {
    throw new DefinitionError('types.variant() needs names, other than "help" and without , = " or \\');
  }

  const select = ([name, text]: Field): string =>
    names.includes(name) && text === undefined
      ? name
      : expected(`one of ${names.join(", ")} or help, not ${quote(name)}`, nearestTo(name, names));

  const describe = (name: string): VariantDescription => ({
    name,
    description: variantOf(name).description ?? "",
    flags: describeFlags(declare(variantOf(name)).table.flags),
  });

  const redact = ({ name, values = {} }: { name: string; values?: object }): object => {
    const { named } = declare(variantOf(name));
    const isSecret = (key: string): boolean => !!(named[key] as DeclaredFlag | undefined)?.options.secret;
    return { name, values: mapValues(values, (value, key) => (isSecret(key) ? SECRET : value)) };
  };

  return {
    name: "variant",
    parse(text, context) {
      const [first, ...fields] = splitFields(text);
      if (first[0] === "help") {
        const help = fields[0] ? keysHelp(describe(select(fields[0]))) : variantsHelp(names.map(describe));
        throw new UsageError(help, { code: "help" });
      }
      const name = select(first);
      return { name, values: readKeys(variantOf(name), fields, context) } as VariantValue<Variants>;
    },
    traits: {
      kind: "variant",
      choices: names,
      variants: () => names.map(describe),
      format: ({ name }) => name,
      redact,
    },
  };
}

function declare({ flags }: Variant): { table: FlagTable; named: Record<string, Flag<unknown>> } {
  const table = new FlagTable({}, "");
  return { table, named: flags?.(new FlagSet(undefined, {}, table, "user")) ?? {} };
}

function readKeys(chosen: Variant, fields: Field[], context: ParseContext): Record<string, unknown> {
  const { table, named } = declare(chosen);
  for (const [key, text] of fields) {
    if (!key && text === undefined) continue;
    const flag = table.find(key);
    if (!flag) throw unknownKey(key, nearestTo(key, table.visibleNames()));
    if (text === undefined && flag.needsValue) throw new Error(`${key} needs a value, as in ${key}=<value>`);
    flag.assign(text, "argv", context);
  }
  readEnvironment(table, context);
  checkFlags(table);
  return Object.fromEntries(Object.entries(named).map(([name, flag]) => [name, flag.value]));
}

function unknownKey(key: string, suggestions: string[]): Error {
  return withFacts(new Error(`unknown key ${quote(key)}${suggesting(suggestions)}`), { suggestions });
}

function variantsHelp(variants: VariantDescription[]): string {
  const rows = variants.map(({ name, description }) => ({ label: name, text: description }));
  return `Variants:\n${plainTable(rows)}\nGive help,<variant> to list the keys of one.\n`;
}

function keysHelp({ name, description, flags }: VariantDescription): string {
  return `${name}${description && `: ${description}`}\n${plainTable(flagRows(flags))}`;
}
