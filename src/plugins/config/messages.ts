import type { Context } from "../../index.js";
import { printable } from "../../text/escape.js";
import { warn } from "../shared/status.js";

const MOST_WARNINGS = 10;

/** A path as it stands in a message. */
export function shown(path: string): string {
  return printable(path, Infinity);
}

/** Prints a warning for each of the first few items, and counts the rest. */
export function warnOfSome<Item>(
  { context }: { context: Context },
  items: readonly Item[],
  textOf: (item: Item) => string,
): void {
  for (const item of items.slice(0, MOST_WARNINGS)) warn(context, textOf(item));
  if (items.length > MOST_WARNINGS) warn(context, `and ${items.length - MOST_WARNINGS} more like that`);
}
