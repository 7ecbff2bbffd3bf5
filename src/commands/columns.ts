// How a format shows the fields of a result.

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
  /** With `false`, a cell is never cut to fit the terminal, as suits an id that the user will copy. */
  cut?: boolean;
}

/** The options of any one field of a row. */
export type Column<Row> = { [Field in keyof Row & string]: ColumnOptions<Row, Field> }[keyof Row & string];

/** @internal A column, whatever its rows are. */
export type AnyColumn = Column<Record<string, unknown>>;
/** A format that `table` or `details` made, with its options. */
export interface LayoutDescription {
  /** The function that made it. */
  readonly kind: "table" | "details";
  /** Its columns, each with its options, unless it shows every field. */
  readonly columns?: readonly ColumnOptions<Record<string, unknown>, string>[] | undefined;
  /** The options of a table that have these names. */
  readonly paged?: boolean | undefined;
  readonly empty?: string | undefined;
}
