import { DefinitionError } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { printable, quote } from "../../text/escape.js";
import { toJson } from "../../text/json.js";
import { kebabCase } from "../../text/names.js";

type Hue = "black" | "red" | "green" | "yellow" | "blue" | "magenta" | "cyan" | "white";
type Color = Hue | `${Hue}Bright` | "gray" | "grey";
type Effect = "bold" | "dim" | "italic" | "underline" | "doubleunderline" | "strikethrough" | "inverse" | "overlined";

/** The name of a style, as Node's `util.styleText` takes it. */
export type TextStyle = Color | `bg${Capitalize<Color>}` | Effect | "blink" | "hidden" | "framed" | "reset";

/** How one field is shown. */
export interface ColumnOptions<Row, Field extends keyof Row> {
  /** The field of each row. */
  field: Field;
  /** The title on a terminal; by default, the field's name in capitals. */
  header?: string;
  /** Gives the text of a cell. */
  format?: (value: Row[Field], row: Row) => string;
  /** Gives the style of a cell, which is used only where colour is on. */
  color?: (value: Row[Field], row: Row) => TextStyle | readonly TextStyle[] | undefined;
  /** With `right`, the cells line up at their ends, as numbers should. */
  align?: "left" | "right";
}

/** The options of any one field of a row. */
export type Column<Row> = { [Field in keyof Row & string]: ColumnOptions<Row, Field> }[keyof Row & string];

/** @internal A column, whatever its rows are. */
export type AnyColumn = Column<Record<string, unknown>>;

/** @internal One harmless line of text, and how it is styled. */
export interface Cell {
  readonly text: string;
  readonly styles?: readonly string[];
}

/** @internal A row's field. What it only inherits as a method, such as `constructor`, is none. */
export function valueOf(row: object, field: string): unknown {
  const value: unknown = Reflect.get(row, field);
  return !Object.hasOwn(row, field) && (typeof value === "function" || field === "__proto__") ? undefined : value;
}

/** @internal The title of a column. */
export function headerOf({ field, header = kebabCase(field).toUpperCase() }: AnyColumn): string {
  return printable(header, Infinity);
}

/** @internal The cell of a row in a column. */
export function cellOf(row: object, { field, format, color }: AnyColumn, hasColor: boolean): Cell {
  const [value, fields] = [valueOf(row, field), row as Record<string, unknown>];
  const text = printable(plainTextOf(format ? format(value, fields) : value), Infinity);
  return { text, styles: hasColor ? [color?.(value, fields) ?? []].flat() : [] };
}

/** @internal A cell's text inside the codes of its styles. */
export function textOf({ text, styles = [] }: Cell): string {
  return styles.reduce((inner, style) => {
    const codes = builtin("node:util").inspect.colors[style];
    if (!codes)
      throw new DefinitionError(`a column's color gave ${quote(style)}, which is no style; use one such as "red"`);
    return inner && `\x1b[${codes[0]}m${inner}\x1b[${codes[1]}m`;
  }, text);
}

function plainTextOf(value: unknown): string {
  if (value === undefined || value === null) return "";
  const text = typeof value === "object" ? toJson(value) : String(value as string);
  // A Date, like any object that JSON writes as a string, needs no quotes here.
  return typeof value === "object" && text.startsWith('"') ? (JSON.parse(text) as string) : text;
}
