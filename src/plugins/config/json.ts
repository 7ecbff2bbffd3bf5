import { printParseErrorCode, visit } from "jsonc-parser";
import { kebabCase } from "../../text/names.js";
import { checkDepth, syntaxError, type Table, type Value } from "./document.js";

/** Reads JSON, with comments and trailing commas, and keeps each number as it was typed. */
export function parseJson(source: string): Value {
  const top: Value[] = [];
  const open: (Table | Value[])[] = [top];
  let key = "";
  const add = (value: Value): void => {
    const parent = open.at(-1)!;
    if (Array.isArray(parent)) parent.push(value);
    else parent.entries.push([key, value]);
  };
  const begin = (container: Table | Value[]): void => {
    checkDepth(open.length);
    add(container);
    open.push(container);
  };
  const end = (): void => void open.pop();

  visit(
    source,
    {
      onObjectBegin: () => begin({ entries: [] }),
      onObjectProperty: (name) => void (key = name),
      onObjectEnd: end,
      onArrayBegin: () => begin([]),
      onArrayEnd: end,
      onLiteralValue(value: unknown, offset, length) {
        if (value === null) add(null);
        else if (typeof value === "boolean") add({ text: String(value), boolean: value });
        else add({ text: typeof value === "string" ? value : source.slice(offset, offset + length) });
      },
      onError(code, _offset, _length, line) {
        throw syntaxError(line + 1, kebabCase(printParseErrorCode(code)).replaceAll("-", " "));
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top[0] ?? null;
}
