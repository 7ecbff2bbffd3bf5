// What comes along when settings are copied from a web page, and no parser has a word for.
import type { UsageError } from "../../../index.js";
import { syntaxError } from "../../../text/decode.js";

const FENCE = /^\s*(```|~~~)/;
const NO_BREAK_SPACE = /[\u00a0\u2007\u202f]/;
const QUOTED_OR_COMMENT = /"(?:\\.|[^"\\])*"|'[^']*'|(?:#|\/\/).*/g;

/** A better error for a text that could not be read, if it has a known cause at or beside the line that failed, if any did. */
export function pasteFault(text: string, failed: number | undefined): UsageError | undefined {
  for (const [index, line] of text.split("\n").entries()) {
    if (failed && Math.abs(index + 1 - failed) > 1) continue;
    if (FENCE.test(line)) return syntaxError(index + 1, "this is the fence of a Markdown code block; remove it");
    if (NO_BREAK_SPACE.test(line.slice(0, 1000).replace(QUOTED_OR_COMMENT, "")))
      return syntaxError(index + 1, "it has a no-break space, as text from a web page may; type a plain space");
  }
  return undefined;
}
