import { printParseErrorCode, visit } from "jsonc-parser";
import { syntaxError } from "../../../text/decode.js";
import { kebabCase } from "../../../text/names.js";
import { checkDepth, type Document, type Table, type Value } from "./document.js";

/** Reads JSON, with comments and trailing commas, and keeps each number as it was typed. */
export function parseJson(source: string): Document {
  const top: Value[] = [];
  const open: (Table | Value[])[] = [top];
  let key = "";
  let keyAt = 0;
  const add = (value: Value): void => {
    const parent = open.at(-1) ?? top;
    if (Array.isArray(parent)) parent.push(value);
    else parent.entries.push([key, value, keyAt]);
  };
  const begin = (container: Table | Value[]): void => {
    checkDepth(open.length);
    add(Array.isArray(container) ? { items: container } : container);
    open.push(container);
  };
  const end = (): void => void open.pop();

  visit(
    source,
    {
      onObjectBegin: () => begin({ entries: [] }),
      onObjectProperty: (name, offset) => void ([key, keyAt] = [name, offset]),
      onObjectEnd: end,
      onArrayBegin: () => begin([]),
      onArrayEnd: end,
      onLiteralValue(value: unknown, offset, length) {
        if (value === null) add(null);
        else if (typeof value === "string") add({ text: value });
        else add({ text: source.slice(offset, offset + length), kind: typeof value as "number" | "boolean" });
      },
      onError(code, _offset, _length, line) {
        throw syntaxError(line + 1, kebabCase(printParseErrorCode(code)).replaceAll("-", " "));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return { root: top[0] ?? null };
}
