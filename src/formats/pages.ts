// What the pages of one table have in common.
import type { Invocation } from "../routing/invocation.js";

/** A table that goes on over several results. */
export interface Pages {
  /** Which of the command's results its last page was. */
  number: number;
  /** On a terminal: what its header says, and how wide its columns have become. */
  header?: string;
  widths?: readonly number[];
}

const LAST_TABLES = new WeakMap<Invocation, Pages>();

/** The table that the result now being printed belongs to: that of the result before, or else a new one. */
export function pagesOf(invocation: Invocation): Pages {
  const number = invocation.resultsPrinted;
  const last = LAST_TABLES.get(invocation);
  const pages = last?.number === number - 1 ? Object.assign(last, { number }) : { number };
  LAST_TABLES.set(invocation, pages);
  return pages;
}
