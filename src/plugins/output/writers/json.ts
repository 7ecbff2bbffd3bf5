import { toJson } from "../../../text/json.js";
import type { Writer } from "../writer.js";

/** One JSON document. The array of a command that did not finish stays open, so that no reader takes it for the whole. */
export function jsonWriter(): Writer {
  let isOpen = false;
  let count = 0;
  return {
    whole: (result) => `${toJson(result)}\n`,
    items(items) {
      const text = (isOpen ? "" : "[") + (count && items.length ? "," : "") + items.map((item) => toJson(item)).join();
      isOpen = true;
      count += items.length;
      return text;
    },
    end: (isComplete) => (isOpen ? `${isComplete ? "]" : ""}\n` : ""),
  };
}

/** A line of JSON for each row. */
export function jsonLinesWriter(): Writer {
  const items = (rows: readonly unknown[]): string => rows.map((row) => `${toJson(row)}\n`).join("");
  return { whole: (result) => items(Array.isArray(result) ? result : [result]), items, end: () => "" };
}
