import { checkDepth, type Document, type Value } from "./document.js";

/** Past this size, a parser that checks limits as it goes is the safer. */
const LONGEST_PLAIN = 64 * 1024;

/** Reads JSON. Most files are plain enough for the engine's own parser, and load no other. */
export async function parseJson(source: string): Promise<Document> {
  const data = source.length <= LONGEST_PLAIN ? parseExactly(source) : undefined;
  if (data === undefined) return (await import("./jsonc.js")).parseJsonc(source);
  return { root: convert(data, 1), locate: (path) => offsetOfKey(source, path) };
}

/** The data, if writing it out again gives the same text: then no key was doubled, and no number's spelling is lost. */
function parseExactly(source: string): unknown {
  try {
    const data: unknown = JSON.parse(source);
    return withoutSpace(JSON.stringify(data)) === withoutSpace(source) ? data : undefined;
  } catch {
    return undefined;
  }
}

function withoutSpace(text: string): string {
  return text.replaceAll(" ", "").replaceAll("\n", "").replaceAll("\t", "");
}

function convert(value: unknown, depth: number): Value {
  if (value === null) return null;
  if (typeof value === "string") return { text: value };
  if (typeof value !== "object") return { text: JSON.stringify(value), kind: typeof value as "number" | "boolean" };
  checkDepth(depth);
  if (Array.isArray(value)) return { items: value.map((item) => convert(item, depth + 1)) };
  return { entries: Object.entries(value).map(([key, item]) => [key, convert(item, depth + 1)]) };
}

function offsetOfKey(source: string, path: readonly string[]): number {
  const keys: (string | undefined)[] = [];
  for (const { 0: token, 1: text, 2: colon, index } of source.matchAll(/("(?:\\.|[^"\\])*")\s*(:)?|[{}[\]]/g)) {
    if (!text) keys.length += "{[".includes(token) ? 1 : -1;
    if (!colon) continue;
    keys[keys.length - 1] = JSON.parse(text!) as string;
    if (keys.length === path.length && path.every((key, depth) => key === keys[depth])) return index;
  }
  return 0;
}
