import type { Context } from "../../index.js";
import { printable } from "../../text/escape.js";

const MOST_WARNINGS = 10;

/** A path as it stands in a message. */
export function shown(path: string): string {
  return printable(path, Infinity);
}

/** Prints a warning. */
export function warn(program: string, { stderr }: Context, text: string): void {
  stderr.write(`${program}: warning: ${text}\n`);
}
/** Prints a warning for each of the first few items, and counts the rest. */
export function warnOfSome<Item>(
  { app, context }: { app: { name: string }; context: Context },
  items: readonly Item[],
  textOf: (item: Item) => string,
): void {
  for (const item of items.slice(0, MOST_WARNINGS)) warn(app.name, context, textOf(item));
  if (items.length > MOST_WARNINGS) warn(app.name, context, `and ${items.length - MOST_WARNINGS} more like that`);
}
