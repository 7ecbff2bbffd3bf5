// The flag behind a field of a running command, for code that fills it in the middle of `run`.
import type { Context } from "../commands/context.js";
import type { Input } from "../commands/plugin.js";
import { flagInput } from "../dispatch/inputs.js";
import { DefinitionError } from "../errors.js";
import type { Flag } from "../flags/declaring/flag.js";
import { formatItems } from "../flags/describing/describe.js";
import { fresh } from "../flags/types/collections.js";
import { parseWith } from "../flags/types/value-type.js";
import { invocationOf } from "../routing/invocation.js";

/** A flag of a running command. What it is given has the source `prompt`. */
export interface FieldInput extends Input {
  /** The flag, with its value and its source. */
  readonly flag: Flag<unknown>;
  /** What the field holds now, which the command may have changed. */
  readonly value: unknown;
  /** Gives it a value that is already converted. */
  store(value: unknown, source: "prompt" | "default"): void;
  /** Parses a text that `set` was given for a type that must be awaited, or throws a UsageError. */
  settle(): Promise<void>;
  /** A value as a user would type it, with one text for each item of a list. */
  textsOf(value: unknown): string[];
  /** A text as `textsOf` would spell its value, so that `90s` meets `1m30s`. */
  respell(text: string): string;
}

/** Finds the flag that a public field is bound to, or that it holds. */
export function inputOf(command: { readonly context: Context }, field: string): FieldInput {
  const invocation = invocationOf(command.context);
  if (!invocation)
    throw new DefinitionError("a question needs the context of a running command; test it through app.invoke");
  const { table, context, host } = invocation;
  const held = (): unknown => Reflect.get(command, field);
  const flag = table.flags.find((one) => one === held() || (one.field?.target === command && one.field.key === field));
  if (!flag) throw new DefinitionError(`${command.constructor.name}.${field} is no flag; give the field @Flag`);
  const { type } = flag;
  const textsOf = (value: unknown): string[] => formatItems(value, type);
  return Object.assign(flagInput(flag, "prompt", table, context), {
    flag,
    value: flag === held() ? flag.value : held(),
    store(value: unknown, source: "prompt" | "default"): void {
      flag.reset();
      flag.store(fresh(value, type), "prompt");
      flag.source = source;
    },
    async settle(): Promise<void> {
      if (flag.waiting) await flag.settle(host).finally(() => flag.waiting && flag.reset());
    },
    textsOf,
    respell(text: string): string {
      try {
        return type.traits?.hasEffects || type.traits?.waits ? text : textsOf(parseWith(type, text, context)).join();
      } catch {
        return text;
      }
    },
  });
}
