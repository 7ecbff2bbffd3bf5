// What TOML's parser does not tell, found by one pass over the text.
import { checkDepth, overLimit } from "./document.js";

const MOST_TABLES = 250_000;
// Strings and comments, which are skipped whole.
const OPAQUE = String.raw`"""(?:\\.|[^\\])*?(?:"{3,5}|$)|'{3}.*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#[^\n]*`;
// A value or a key without quotes. A space may stand between a date and its time.
const BARE = String.raw`(?:\d{4}-\d\d-\d\d (?=\d\d:))?[^\s[\]{}=,#"']+`;

/** A table's header or a statement's key, without the marks around it; or a value that has no quotes. */
interface Piece {
  readonly role: "header" | "key" | "value";
  readonly text: string;
  readonly offset: number;
}

/** The parser builds a table for each dot of a key, each brace and each `[[`, with no limit, so they are counted first. */
export function measure(source: string): void {
  let dots = 0;
  let tables = 0;
  for (const [token] of source.matchAll(new RegExp(String.raw`${OPAQUE}|\[\[|[.{=,\n]`, "gs"))) {
    if (token === ".") checkDepth(++dots);
    if (token === "{" || token === "[[") tables++;
    if (token === "=" || token === "\n") tables += dots;
    if ("=,\n".includes(token)) dots = 0;
    if (tables > MOST_TABLES) throw overLimit("it has over 250,000 tables and dots in keys");
  }
}

/** A valid document with each number and date made a string, so that parsing it again gives their spellings. */
export function withBareValuesQuoted(source: string): string {
  const parts: string[] = [];
  let copied = 0;
  for (const { role, text, offset } of piecesOf(source)) {
    if (role !== "value" || /^(["'#]|true$|false$)/.test(text)) continue;
    parts.push(source.slice(copied, offset), text);
    copied = offset + text.length;
  }
  parts.push(source.slice(copied));
  return parts.join('"');
}

/** Where the first header or key stands that leads furthest along a path. */
export function offsetOfKey(source: string, path: readonly string[], keysIn: (dotted: string) => string[]): number {
  let table: string[] = [];
  let best = { shared: 0, offset: 0 };
  for (const { role, text, offset } of piecesOf(source)) {
    if (role === "value") continue;
    if (role === "header") table = keysIn(text);
    const keys = role === "header" ? table : [...table, ...keysIn(text)];
    const parting = path.findIndex((key, index) => key !== keys[index]);
    if (parting < 0) return offset;
    if (parting > best.shared) best = { shared: parting, offset };
  }
  return best.offset;
}

function* piecesOf(source: string): Generator<Piece> {
  const open: string[] = [];
  let isValue = false;
  let keyAt: number | undefined;
  for (const { 0: token, index } of source.matchAll(new RegExp(String.raw`${OPAQUE}|${BARE}|[[\]{}=,\n]`, "gs"))) {
    const atTop = !open.length && !isValue;
    if (atTop && keyAt !== undefined && (token === "=" || token === "]")) {
      yield { role: token === "=" ? "key" : "header", text: source.slice(keyAt, index), offset: keyAt };
      keyAt = undefined;
    }
    if (token === "=") isValue = true;
    else if (token === "\n") isValue &&= open.length > 0;
    else if (token === "{" || (token === "[" && isValue)) isValue = open[open.push(token) - 1] === "[";
    else if (token === "}" || token === "]") isValue = !!open.pop();
    else if (token === ",") isValue = open.at(-1) === "[";
    else if (isValue) yield { role: "value", text: token, offset: index };
    else if (atTop && token !== "[" && token[0] !== "#") keyAt ??= index;
  }
}
