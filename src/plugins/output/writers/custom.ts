import { DefinitionError } from "../../../index.js";
import { asLine } from "../../../text/escape.js";
import { isBytes, toJson } from "../../../text/json.js";
import type { OutputFormat } from "../options.js";
import type { Writer } from "../writer.js";

/** Keeps the results, and gives them to a format of the program's once they are complete. */
export function customWriter(name: string, format: OutputFormat, argument: string | undefined): Writer {
  let whole: unknown;
  let list: unknown[] | undefined;
  return {
    whole(result) {
      whole = copyOf(result);
      return "";
    },
    items(items) {
      list ??= [];
      for (const item of items) list.push(copyOf(item));
      return "";
    },
    async end(isComplete) {
      const result = list ?? whole;
      const text: unknown = isComplete && result !== undefined ? ((await format(result, argument)) ?? "") : "";
      if (typeof text === "string") return text && asLine(text);
      if (isBytes(text)) return text;
      throw new DefinitionError(`the format ${name} gave no text; return a string`);
    },
  };
}

/** The command may go on to change what it has emitted. */
function copyOf(value: unknown): unknown {
  return JSON.parse(toJson(value));
}
