// Flags and arguments as a plugin sees them.
import type { Input } from "../commands/plugin.js";
import type { Parameter } from "../commands/signature.js";
import { UsageError } from "../errors.js";
import { describeType } from "../flags/describing/describe.js";
import type { TypeDescription } from "../flags/description.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import type { FlagSource } from "../flags/values/options.js";
import { rivalsOf } from "../flags/values/sources.js";
import type { FlagTable } from "../flags/values/table.js";
import type { DispatchContext } from "../routing/context.js";
import { convert } from "./arguments.js";

/** A flag that a plugin may fill, in the name of a source. */
export function flagInput(flag: DeclaredFlag, source: FlagSource, table: FlagTable, context: DispatchContext): Input {
  const { aliases = [], secret = false, config, implicit, negated, required } = flag.options;
  const { isVerbatim, isKeyed, item, contents } = flag.type.traits ?? {};
  let type: TypeDescription | undefined;
  return {
    name: flag.name,
    aliases,
    label: flag.label,
    description: flag.usage,
    // Describing a schema takes time, and most inputs are never looked at.
    get type() {
      return (type ??= describeType(flag.type));
    },
    secret,
    config,
    setting: flag.isSetting,
    selector: flag.isSelector,
    path: context.path.slice(0, flag.depth),
    negatable: flag.isNegatable,
    set(text, { place, cwd = context.cwd, project = false } = {}) {
      if (typeof text !== "string" && !item) {
        throw new UsageError(`${flag.labelFrom(place)} takes one value, not a list`);
      }
      try {
        if (item) flag.store(isKeyed ? {} : [], source, place);
        const where = { cwd, env: context.env };
        for (const one of typeof text === "string" ? [text] : text) flag.assign(one, source, where, place);
        flag.isFromProject = project;
      } catch (error) {
        flag.reset();
        throw error;
      }
    },
    toggle(on, { place, project = false } = {}) {
      if (on ? implicit !== true : negated === undefined) return false;
      if (on) flag.assign(undefined, source, context, place);
      else flag.negate(source, context, place);
      flag.isFromProject = project;
      return true;
    },
    blank: isVerbatim && !item && !required ? ({ place } = {}) => flag.turnOff("", source, place) : undefined,
    setContents: contents && !isKeyed ? (text) => flag.store(item ? [text] : text, source) : undefined,
    complete: flag.type.complete?.bind(flag.type),
    isExcluded: () => rivalsOf(flag, table).length > 0,
  };
}

/** An argument that a plugin may fill, at its index among the values for `run`. */
export function argumentInput(
  parameter: Parameter,
  index: number,
  values: unknown[],
  source: FlagSource,
  context: DispatchContext,
): Input {
  const typed = context.args;
  return {
    name: parameter.name,
    aliases: [],
    label: `<${parameter.name}>`,
    description: parameter.description,
    type: { ...describeType(parameter.type), list: parameter.rest },
    secret: false,
    path: context.path,
    complete: parameter.type.complete?.bind(parameter.type),
    set(text, { cwd = context.cwd } = {}) {
      const texts = [text].flat();
      if (!texts.length && parameter.rest && source === "config") return;
      if (!texts.length || (texts.length > 1 && !parameter.rest))
        throw new UsageError(`<${parameter.name}> takes one value`);
      const converted = texts.map((one) => convert(parameter, one, { cwd, env: context.env }));
      values[index] = parameter.rest ? converted : converted[0];
      if (source === "prompt")
        context.args = typed.toSpliced(parameter.afterDashes ? typed.length : index, 0, ...texts);
    },
  };
}
