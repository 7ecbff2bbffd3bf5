import { DESCRIPTION_FORMAT } from "../../commands/description.js";
import { messageOf } from "../../errors.js";
import { readInput, UsageError, type Context, type ProgramDescription } from "../../index.js";
import { decode } from "../../text/decode.js";
import { printable } from "../../text/escape.js";

type Shape = Record<string, "string" | "boolean" | ((value: unknown) => boolean)>;

const LARGEST_DESCRIPTION = 256 * 2 ** 20;

const isText = (value: unknown): boolean => typeof value === "string";
const listOf =
  (isItem: (item: unknown) => boolean) =>
  (value: unknown): boolean =>
    Array.isArray(value) && value.every(isItem);
const optional =
  (test: (value: unknown) => boolean) =>
  (value: unknown): boolean =>
    value === undefined || test(value);

/** Reads a file that `docs -format json` wrote, in any format so far. Anything else is a usage error. */
export async function readDescription(file: string, context: Context): Promise<ProgramDescription> {
  try {
    const { bytes } = await readInput(context, file, { limit: LARGEST_DESCRIPTION, label: "the description" });
    const data: unknown = JSON.parse(decode(bytes));
    const { format = 1 } = Object(data) as { format?: unknown };
    if (typeof format === "number" && format > DESCRIPTION_FORMAT)
      throw new Error(`its format is ${format}; a newer cmdrule reads that`);
    if (!isCommand(data) || !fits(data, { version: "string", style: "string" }))
      throw new Error("docs -format json did not write it");
    if ((data as ProgramDescription).only) throw new Error("it describes only one command; write the whole program");
    return data as ProgramDescription;
  } catch (cause) {
    throw new UsageError(`cannot read the description ${printable(file, Infinity)}: ${printable(messageOf(cause))}`, {
      cause,
    });
  }
}

function fits(value: unknown, shape: Shape): boolean {
  return Object.entries(shape).every(([key, test]) => {
    const member: unknown = Reflect.get(Object(value) as object, key);
    return typeof test === "string" ? typeof member === test : test(member);
  });
}

function isCommand(value: unknown): boolean {
  return fits(value, {
    name: "string",
    kind: "string",
    path: listOf(isText),
    aliases: listOf(isText),
    args: listOf((arg) => fits(arg, { name: "string", type: isType, required: "boolean", rest: "boolean" })),
    flags: listOf(isFlag),
    constraints: optional(listOf((constraint) => fits(constraint, { kind: "string", flags: listOf(isText) }))),
    commands: listOf(isCommand),
  });
}

function isFlag(value: unknown): boolean {
  return fits(value, { name: "string", aliases: listOf(isText), type: isType, value: "string", required: "boolean" });
}

function isType(value: unknown): boolean {
  const variants = optional(listOf((variant) => fits(variant, { name: "string", flags: listOf(isFlag) })));
  return fits(value, {
    kind: "string",
    list: "boolean",
    choices: optional(listOf(isText)),
    map: optional(isType),
    variants,
  });
}
