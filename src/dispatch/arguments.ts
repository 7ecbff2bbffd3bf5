import type { Signature } from "../commands/program.js";
import { shareOut, type Parameter } from "../commands/signature.js";
import { UsageError } from "../errors.js";
import type { TokenizedLine } from "../flags/grammar/line.js";
import { string } from "../flags/types/scalars.js";
import { parseWith, type ParseContext } from "../flags/types/value-type.js";
import { refusal } from "../flags/types/refusal.js";
import { parseLate, type Postponed } from "../flags/values/late.js";
import type { Host } from "../host/host.js";

/** Converts the arguments that were typed. A parameter that none reached is left as a hole. */
export function bindArguments(
  { parameters }: Signature,
  line: TokenizedLine,
  values: unknown[],
  context: ParseContext,
): void {
  const shares = shareOut(parameters, line);
  for (const [index, parameter] of parameters.entries()) {
    const texts = shares[index] ?? [];
    if (texts[0] === undefined) continue;
    values[index] = parameter.rest ? convertAll(parameter, texts, context) : convert(parameter, texts[0], context);
  }
}

/** Gives each parameter that no argument reached the text of its variable, if it has one that is set. */
export function readVariables({ parameters }: Signature, values: unknown[], context: ParseContext): void {
  for (const [index, { variable }] of parameters.entries()) {
    if (variable && !(index in values) && context.env[variable]) values[index] = context.env[variable];
  }
}

/** Fills the holes that are left, or throws if a value is needed. */
export function padArguments({ parameters, strict }: Signature, values: unknown[]): void {
  for (const [index, parameter] of parameters.entries()) {
    if (index in values) continue;
    if (isNeeded(parameter, strict)) throw missingArgument(parameter);
    values[index] = absentValue(parameter);
  }
}

function missingArgument({ name, afterDashes, variable }: Parameter): UsageError {
  const advice = (afterDashes ? ' after "--"' : "") + (variable ? ` (or set ${variable})` : "");
  return new UsageError(`missing argument <${name}>${advice}`, { code: "missing-argument" });
}

/** Whether the command cannot run without this argument. */
export function isNeeded({ required, rest, type }: Parameter, strict: boolean): boolean {
  return required && (strict || !(rest || type.traits?.kind === "string"));
}

/** Converts one word, or throws an error that names the argument. */
export function convert({ type, name }: Parameter, text: string, context: ParseContext): unknown {
  if (type.traits?.waits) return { text, cwd: context.cwd } satisfies Postponed;
  try {
    return parseWith(type, text, context);
  } catch (cause) {
    if (cause instanceof UsageError && cause.code === "help") throw cause;
    throw refusal(cause, { type, text, label: `<${name}>` });
  }
}

/** Parses the arguments whose types wait. */
export async function settleArguments({ parameters }: Signature, values: unknown[], host: Host): Promise<void> {
  for (const [index, { type, name, rest }] of parameters.entries()) {
    if (!type.traits?.waits || values[index] === undefined) continue;
    const settled = [];
    for (const { text, cwd } of [values[index]].flat() as Postponed[])
      settled.push(await parseLate({ type, text, label: `<${name}>` }, host, cwd));
    values[index] = rest ? settled : settled[0];
  }
}

function convertAll(parameter: Parameter, texts: string[], context: ParseContext): unknown[] {
  return parameter.type === string ? texts : texts.map((text) => convert(parameter, text, context));
}

function absentValue({ rest, required }: Parameter): unknown {
  if (rest) return [];
  return required ? "" : undefined;
}
