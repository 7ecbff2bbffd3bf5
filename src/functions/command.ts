import { argumentOrVariable } from "../commands/marks.js";
import { typeOfValue } from "../flags/types/infer.js";
import { Arg, DefinitionError, Rest, types, type CommandClass, type Flag, type FlagSet, type Mark } from "../index.js";
import { patternsOf } from "../inspect/source/parameters.js";
import { kebabCase } from "../text/names.js";
import { wordsOf } from "../text/words.js";
import { slotOf, type FlagSlot, type Slot } from "./signature.js";

/** A function that serves as a command. */
export interface CommandFunction extends CallableFunction {
  /** Its help; the first line is the summary. */
  description?: string;
  /** A usage string with other names for its arguments. */
  usage?: string;
  /** Lets a config file give each argument that the line leaves out. */
  configArguments?: boolean;
}

/** @internal A function in the terms of `app.rule`. */
export interface FunctionRule {
  readonly Class: CommandClass;
  readonly usage: string;
  readonly params: Mark[];
  readonly configArguments: boolean | undefined;
  /** The names of its flags and single arguments. */
  readonly inputs: string[];
}

/** @internal Wraps a function in a command class. `variables` names the environment variable of each parameter that has one. */
export function ruleOf(fn: CommandFunction, owner: object, variables: Map<string, string>): FunctionRule {
  const slots = patternsOf(fn).map(slotOf);
  const flagSlots = slots.flatMap((slot) => (slot.kind === "object" ? slot.flags : slot.kind === "flag" ? slot : []));
  const args = slots.flatMap((slot) => (slot.kind === "object" || slot.kind === "flag" ? [] : slot));
  if (fn.usage !== undefined && wordsOf(fn.usage).length !== args.length) {
    throw new DefinitionError(`its usage must name ${args.length} arguments, one for each that the function takes`);
  }

  class FunctionCommand {
    static description = fn.description ?? "";
    readonly #flags = new Map<FlagSlot, Flag<unknown>>();

    Flags(fs: FlagSet): void {
      for (const slot of flagSlots) {
        const name = kebabCase(slot.name);
        const options = { env: variables.get(name), short: name.length === 1 ? name : undefined };
        this.#flags.set(
          slot,
          fs.flag<unknown, unknown>(typeOfValue(slot.initial) ?? types.string, name, slot.initial, "", options),
        );
      }
    }

    run(...typed: unknown[]): unknown {
      return Reflect.apply(
        fn,
        owner,
        slots.flatMap((slot) => this.#valuesOf(slot, typed)),
      );
    }

    #valuesOf(slot: Slot, typed: unknown[]): unknown[] {
      if (slot.kind === "flag") return [this.#given(slot)];
      if (slot.kind === "object") return [Object.fromEntries(slot.flags.map((flag) => [flag.name, this.#given(flag)]))];
      return slot.kind === "rest" ? (typed.shift() as unknown[]) : [typed.shift()];
    }

    /** A flag that nobody set is left `undefined`, so that the function's own default applies. */
    #given(slot: FlagSlot): unknown {
      const { source, value } = this.#flags.get(slot)!;
      return source === "default" ? undefined : value;
    }
  }

  const words = args.map(({ kind, name }) => WORDS[kind](kebabCase(name)));
  return {
    Class: Object.defineProperty(FunctionCommand, "name", { value: fn.name }),
    usage: fn.usage ?? words.join(" "),
    params: args.map(({ kind, name }) => markOf(kind, variables.get(kebabCase(name)))),
    configArguments: fn.configArguments,
    inputs: [...flagSlots, ...args.filter(({ kind }) => kind !== "rest")].map(({ name }) => kebabCase(name)),
  };
}

function markOf(kind: keyof typeof WORDS, variable: string | undefined): Mark {
  if (kind === "rest") return Rest();
  return variable ? argumentOrVariable(variable) : Arg();
}

const WORDS = {
  required: (name: string): string => `<${name}>`,
  optional: (name: string): string => `[<${name}>]`,
  rest: (name: string): string => `[<${name}>...]`,
};
