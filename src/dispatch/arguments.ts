import { parametersOf, type CommandNode } from "../commands/node.js";
import type { ApplicationOptions } from "../commands/program.js";
import type { Parameter } from "../commands/signature.js";
import { UsageError } from "../errors.js";
import { string } from "../flags/types/scalars.js";
import { parseWith, refusal, type ParseContext } from "../flags/types/value-type.js";
import { extraArgument } from "../routing/request.js";

/** What a command's `run` takes, and whether the line must fit it exactly. */
export interface Signature {
  readonly parameters: readonly Parameter[];
  readonly strict: boolean;
}

/** The signature of a loaded command. The application's `strict` does not reach a plugin's commands. */
export function signatureOf(node: CommandNode, application: ApplicationOptions): Signature {
  const strict = node.options.strict ?? (node.origin !== "user" || application.strict !== false);
  return { parameters: parametersOf(node), strict };
}

/** Converts the arguments that were typed: one value for each parameter that they reach. */
export function bindArguments(
  { parameters, strict }: Signature,
  args: readonly string[],
  context: ParseContext,
): unknown[] {
  if (args.length > parameters.length && !parameters.at(-1)?.rest && strict)
    throw extraArgument(args, parameters.length);
  const values: unknown[] = [];
  for (let index = 0; index < parameters.length && index < args.length; index++) {
    const parameter = parameters[index]!;
    values.push(
      parameter.rest ? convertAll(parameter, args.slice(index), context) : convert(parameter, args[index]!, context),
    );
  }
  return values;
}

/** Adds a value for each parameter that no argument reached, or throws if one is needed. */
export function padArguments({ parameters, strict }: Signature, values: unknown[]): unknown[] {
  while (values.length < parameters.length) {
    const parameter = parameters[values.length]!;
    if (isNeeded(parameter, strict))
      throw new UsageError(`missing argument <${parameter.name}>`, { code: "missing-argument" });
    values.push(absentValue(parameter));
  }
  return values;
}

/** Whether the command cannot run without this argument. */
export function isNeeded({ required, rest, type }: Parameter, strict: boolean): boolean {
  return required && (strict || !(rest || type.traits?.kind === "string"));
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

function absentValue({ rest, required }: Parameter): unknown {
  if (rest) return [];
  return required ? "" : undefined;
}
