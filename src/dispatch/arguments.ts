import { parametersOf } from "../commands/node.js";
import type { Parameter } from "../commands/signature.js";
import { UsageError } from "../errors.js";
import { string } from "../flags/types/scalars.js";
import { parseWith, refusal, type ParseContext } from "../flags/types/value-type.js";
import { extraArgument } from "../routing/request.js";
import type { Trail } from "../routing/trail.js";

/** Converts the arguments that were typed: one value for each parameter that they reach. */
export function bindArguments(trail: Trail): unknown[] {
  const parameters = parametersOf(trail.node);
  const { args } = trail.context;
  if (args.length > parameters.length && !parameters.at(-1)?.rest && isStrict(trail)) {
    throw extraArgument(args, parameters.length);
  }
  const values: unknown[] = [];
  for (let index = 0; index < parameters.length && index < args.length; index++) {
    const parameter = parameters[index]!;
    values.push(
      parameter.rest
        ? convertAll(parameter, args.slice(index), trail.host)
        : convert(parameter, args[index]!, trail.host),
    );
  }
  return values;
}

/** Adds a value for each parameter that no argument reached, or throws if one is needed. */
export function padArguments(trail: Trail, values: unknown[]): unknown[] {
  const parameters = parametersOf(trail.node);
  for (let parameter; (parameter = parameters[values.length]);) {
    if (isNeeded(parameter, trail))
      throw new UsageError(`missing argument <${parameter.name}>`, { code: "missing-argument" });
    values.push(parameter.rest ? [] : parameter.required ? "" : undefined);
  }
  return values;
}

/** Whether the command cannot run without this argument. */
export function isNeeded({ required, rest, type }: Parameter, trail: Trail): boolean {
  return required && (isStrict(trail) || !(rest || type.traits?.kind === "string"));
}

/** Converts one word, or throws an error that names the argument. */
export function convert({ type, name }: Parameter, text: string, context: ParseContext): unknown {
  try {
    return parseWith(type, text, context);
  } catch (cause) {
    if (cause instanceof UsageError && cause.code === "help") throw cause;
    throw refusal(cause, type, text, `<${name}>`);
  }
}

function convertAll(parameter: Parameter, texts: string[], context: ParseContext): unknown[] {
  return parameter.type === string ? texts : texts.map((text) => convert(parameter, text, context));
}

function isStrict({ node, program }: Trail): boolean {
  return node.options.strict ?? (node.origin !== "user" || program.options.strict !== false);
}
