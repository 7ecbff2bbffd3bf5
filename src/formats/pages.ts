// What the pages of one table have in common.
import type { Invocation } from "../routing/invocation.js";

/** A table that goes on over several results. */
export interface Pages {
  /** Which of the command's results its last page was. */
  number: number;
  /** Whether it has printed a row, or said that it has none. */
  hasSpoken?: boolean;
  /** The fields that its pages have had, if it has no `columns`. */
  fields?: readonly string[];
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

/** The fields of a page, each in the place that it has had. Rows that share no field with the last begin another table. */
export function inTheirPlaces(fields: readonly string[], pages: Pages | undefined): readonly string[] {
  if (!pages) return fields;
  const { fields: earlier = [] } = pages;
  pages.fields = fields.some((field) => earlier.includes(field)) ? [...new Set([...earlier, ...fields])] : fields;
  return pages.fields;
}
