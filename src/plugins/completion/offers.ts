import { isError, messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { onWindows } from "../../host/facts.js";
import {
  describeFailure,
  types,
  UsageError,
  type Candidate,
  type CommandDescription,
  type CompletionContext,
  type Context,
  type ParseContext,
  type Position,
  type TypeDescription,
  type ValueType,
} from "../../index.js";

/** A word that could stand at the cursor. */
export interface Offer {
  readonly word: string;
  readonly description: string;
  /** More is expected, as after a folder, so no space should follow. */
  readonly unfinished?: boolean;
}

/** All that could stand at a position, whether or not it starts as `typed` does. */
export async function offersAt(
  { commands, commandLead = "", flags, words = [], value, lookup = () => undefined, path, args = [] }: Position,
  typed: string,
  context: Context,
  resolve: CompletionContext["resolve"],
): Promise<Offer[]> {
  const offers: Offer[] = [...words.map(toOffer), ...commands.flatMap((command) => namesOf(command, commandLead))];
  for (const { word, description } of typed.startsWith("-") ? flags : []) {
    offers.push({ word: typed.startsWith("--") ? word.replace(/^--?/, "--") : word, description });
  }
  if (!value) return offers;
  const { separator } = value.description;
  const itemAt =
    separator && typed.includes(separator, value.lead.length) ? typed.lastIndexOf(separator) + separator.length : 0;
  const lead = typed.slice(0, itemAt) || value.lead;
  const where = { env: context.env, cwd: context.cwd, lookup, path, args, resolve };
  const values = await valuesOf(value.type, value.description, typed.slice(lead.length), where).catch(
    (error: unknown) => {
      // A usage error has no stack to show, and is what `resolve` throws for a bad setting.
      const failure = error instanceof UsageError || !isError(error) ? new Error(messageOf(error)) : error;
      const { stack } = describeFailure(failure, context);
      if (stack) context.stderr.write(`\n${stack}\n`);
      return [];
    },
  );
  return [...offers, ...values.map((offer) => ({ ...offer, word: lead + offer.word }))];
}

/** With a separator, a name that others follow is offered with it. */
function namesOf(
  { name, summary: description, kind, separator, commands, aliasOf }: CommandDescription,
  lead: string,
): Offer[] {
  const word = lead + name;
  if (!separator || commands.every(({ hidden }) => hidden)) return [{ word, description }];
  const joined = { word: word + separator, description, unfinished: true };
  return kind === "command" || aliasOf ? [{ word, description }, joined] : [joined];
}

async function valuesOf(
  type: ValueType<unknown>,
  described: TypeDescription,
  prefix: string,
  context: CompletionContext,
): Promise<Offer[]> {
  if (type.complete) return (await type.complete(prefix, context)).map(toOffer);
  if (described.kind === "path") return pathsOf(prefix, context);
  if (described.variants) return variantsOf(described.variants, prefix);
  return wordsOf(described).map(toOffer);
}

function wordsOf({ kind, choices = [] }: TypeDescription): readonly string[] {
  return kind === "bool" ? ["true", "false"] : choices;
}

function toOffer(candidate: Candidate): Offer {
  const { value, description = "", unfinished } = typeof candidate === "object" ? candidate : { value: candidate };
  return { word: `${value}`, description, unfinished };
}

/** The files and folders that start as `prefix` does. */
export function pathsOf(prefix: string, context: ParseContext): Offer[] {
  const fs = builtin("node:fs");
  const start = prefix.split(onWindows() ? /[/\\]/ : "/").at(-1)!;
  const typedFolder = prefix.slice(0, prefix.length - start.length);
  const folder = types.path.parse(typedFolder || ".", context);
  const names = attempt(() => fs.readdirSync(folder)) ?? [];
  return names
    .filter((name) => name.startsWith(start) && (start || !name.startsWith(".")))
    .sort()
    .map((name) => {
      const unfinished = attempt(() => fs.statSync(`${folder}/${name}`).isDirectory());
      return {
        word: typedFolder + name + (unfinished ? (typedFolder.at(-1) ?? "/") : ""),
        description: "",
        unfinished,
      };
    });
}

function attempt<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch {
    return undefined;
  }
}

/** A variant's name, then after each comma its keys, then a key's choices. */
function variantsOf(variants: NonNullable<TypeDescription["variants"]>, prefix: string): Offer[] {
  const lead = prefix.slice(0, prefix.lastIndexOf(",") + 1);
  if (!lead) return variants.map(({ name, description }) => ({ word: name, description }));
  const keys = variants.find(({ name }) => prefix.startsWith(`${name},`))?.flags.filter((key) => !key.hidden) ?? [];
  return keys.flatMap(({ name, description, value, type }): Offer[] => {
    const key = lead + name;
    if (prefix.startsWith(`${key}=`)) return wordsOf(type).map((word) => toOffer(`${key}=${word}`));
    return [value === "required" ? { word: `${key}=`, description, unfinished: true } : { word: key, description }];
  });
}
