// Calls the plugins' hooks. It loads only for a program that has some.
import type { Input } from "../commands/plugin.js";
import type { Signature } from "../commands/program.js";
import type { Parameter } from "../commands/signature.js";
import { UsageError } from "../errors.js";
import { describeType } from "../flags/describe.js";
import type { DeclaredFlag, FlagSource } from "../flags/flag.js";
import { isOpen } from "../flags/sources.js";
import type { ParseContext } from "../flags/types/value-type.js";
import type { DispatchContext } from "../routing/context.js";
import type { Trail } from "../routing/trail.js";
import { convert, isNeeded } from "./arguments.js";
import type { Ending } from "./result.js";

/** Lets each plugin give values to the user's flags that are still open. */
export async function supply({ table, hooks, context }: Trail): Promise<void> {
  for (const plugin of hooks) {
    if (!plugin.supply) continue;
    const open = table.flags.filter((flag) => flag.origin === "user" && isOpen(flag, table, "config"));
    await plugin.supply(
      open.map((flag) => flagInput(flag, "config", context)),
      context,
    );
  }
}

/** Lets the plugins ask for each missing argument and then each missing flag, and stops at the first left open. */
export async function ask(
  { table, hooks, context }: Trail,
  { parameters, strict }: Signature,
  values: unknown[],
): Promise<void> {
  const obtain = async (input: Input, given: () => boolean): Promise<boolean> => {
    for (const plugin of hooks) if (!given()) await plugin.ask?.(input, context);
    return given();
  };
  for (const [index, parameter] of parameters.entries()) {
    if (index in values || !isNeeded(parameter, strict)) continue;
    if (!(await obtain(argumentInput(parameter, index, values, context), () => index in values))) return;
  }
  for (const flag of table.flags) {
    if (!flag.options.required || !isOpen(flag, table, "prompt")) continue;
    if (!(await obtain(flagInput(flag, "prompt", context), () => flag.isSet))) return;
  }
}

/** Tells the plugins how the dispatch ended. One that throws is reported like any other failure. */
export async function finish(trail: Trail, ending: Ending): Promise<Ending> {
  const { table, hooks, context, node, host } = trail;
  if (node.options.standalone || (ending.error instanceof UsageError && ending.error.code === "help")) return ending;
  const flags = table.flags.filter((flag) => flag.source !== "default");
  for (const plugin of hooks) {
    try {
      await plugin.finish?.({ ...ending, flags }, context);
    } catch (error) {
      const failed = (await import("./report.js")).report(error, trail);
      ending = { ...ending, exitCode: host.settle(ending.exitCode || failed.exitCode), error: ending.error ?? error };
    }
  }
  return ending;
}

function flagInput(flag: DeclaredFlag, source: FlagSource, context: ParseContext): Input {
  const type = describeType(flag.type);
  return {
    name: flag.name,
    aliases: flag.options.aliases ?? [],
    label: flag.label,
    description: flag.usage,
    type,
    secret: !!flag.options.secret,
    set(text, { place, cwd = context.cwd } = {}) {
      if (typeof text !== "string" && !type.list) {
        throw new UsageError(`${flag.label}${place ? ` (from ${place})` : ""} takes one value, not a list`);
      }
      try {
        if (type.list) flag.store([], source);
        for (const one of [text].flat()) flag.assign(one, source, { cwd, env: context.env }, place);
      } catch (error) {
        flag.reset();
        throw error;
      }
    },
    toggle(on) {
      const { implicit, negated } = flag.options;
      if (on ? implicit !== true : negated === undefined) return false;
      if (on) flag.assign(undefined, source, context);
      else flag.negate(source, context);
      return true;
    },
  };
}

function argumentInput(parameter: Parameter, index: number, values: unknown[], context: DispatchContext): Input {
  const type = describeType(parameter.type);
  const typed = context.args;
  return {
    name: parameter.name,
    aliases: [],
    label: `<${parameter.name}>`,
    description: parameter.description,
    type: { ...type, list: parameter.rest },
    secret: false,
    set(text, { cwd = context.cwd } = {}) {
      const texts = [text].flat();
      if (!texts.length || (texts.length > 1 && !parameter.rest))
        throw new UsageError(`<${parameter.name}> takes one value`);
      const converted = texts.map((one) => convert(parameter, one, { cwd, env: context.env }));
      values[index] = parameter.rest ? converted : converted[0];
      context.args = typed.toSpliced(parameter.afterDashes ? typed.length : index, 0, ...texts);
    },
  };
}
