import { DefinitionError, types, type FlagSet, type PluginHost, type ValueType } from "../../index.js";
import { before } from "../../text/words.js";
import type { OutputOptions } from "./options.js";

const BUILT_IN = ["text", "json", "jsonl", "yaml", "csv", "tsv"];

/** What the user asks for, once the flags have their values. */
export interface Request {
  /** The name of a format, and what followed its `=`. */
  readonly format: string;
  readonly argument: string | undefined;
  readonly fields: readonly string[];
}

/** The names of all the formats. It refuses a format of the program's that could not be chosen or called. */
export function formatNames({ formats = {} }: OutputOptions): string[] {
  for (const [name, format] of Object.entries(formats)) {
    if (BUILT_IN.includes(name) || !/^[^=\s]+$/.test(name) || typeof format !== "function") {
      throw new DefinitionError(
        `output({ formats }) cannot add "${name}"; give a function, under one word that is not ${BUILT_IN.join(", ")}`,
      );
    }
  }
  return [...BUILT_IN, ...Object.keys(formats)];
}

/** Declares the three flags. With no `names` any format is accepted, since none will be used. */
export function declareFlags(
  fs: FlagSet,
  names: readonly string[] | undefined,
  { flag: { name = "output", short = "o" } = {} }: OutputOptions,
  app: PluginHost,
): Request {
  // `--json` stands for `--output json`, so the later of the two wins.
  let isJsonLast = false;
  const type = names ? formatType(names) : types.string;
  const watched: ValueType<string> = {
    ...type,
    parse(text, context) {
      isJsonLast = false;
      return type.parse(text, context);
    },
  };
  const usage = names?.some((one) => !BUILT_IN.includes(one)) ? `The format: ${names.join(", ")}.` : "The format.";
  const chosen = fs.flag(watched, name, "text", usage, { short, placeholder: "format", setting: true });
  const json = fs.boolFunc("json", "Print the result, or the error, as JSON.", () => void (isJsonLast = true));
  const fields = fs.flag(fieldsType(app), "fields", [], "Print only these fields, as in id,owner.name.");
  const text = (): string => (json.value && (isJsonLast || chosen.source !== "argv") ? "json" : chosen.value);
  return {
    get format() {
      return before(text(), "=");
    },
    get argument() {
      return text().includes("=") ? text().slice(this.format.length + 1) : undefined;
    },
    get fields() {
      return fields.value;
    },
  };
}

/** Only the program's own formats take an argument, which a choice could not. */
function formatType(names: readonly string[]): ValueType<string> {
  const choice = types.choice(...names);
  if (names.length === BUILT_IN.length) return choice;
  return {
    name: "format",
    parse(text, context) {
      const name = choice.parse(before(text, "="), context);
      if (name !== text && BUILT_IN.includes(name)) throw new Error(`${name} takes no argument`);
      return text;
    },
    complete: () => names,
  };
}

function fieldsType(app: PluginHost): ValueType<string[]> {
  const field: ValueType<string> = {
    name: "field",
    parse(text) {
      if (!text) throw new Error("a field has no name; remove the extra comma");
      return text;
    },
    complete: async (_prefix, context) => (context ? (await import("./schema.js")).completeField(app, context) : []),
  };
  return types.list(field, { separator: ",", trim: true });
}
