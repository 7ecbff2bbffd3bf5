import { parse, TomlError } from "smol-toml";
import { checkDepth, DEEPEST, overLimit, syntaxError, type Value } from "./document.js";

const MOST_TABLES = 250_000;
// Strings and comments, which are skipped whole, and the marks that start a table or end a key.
const TOKEN =
  /"""(?:\\.|[^\\])*?(?:"{3,5}|$)|'{3}.*?(?:'{3,5}|$)|"[^"\\\n]*(?:\\.[^"\\\n]*)*"?|'[^'\n]*'?|#[^\n]*|\[\[|[.{=,\n]/gs;

/** Reads TOML. Its parser keeps no source text, so a number's spelling is looked up in the file when it matters. */
export function parseToml(source: string): Value {
  measure(source);
  let spellings: Map<string, string | undefined> | undefined;

  const convert = (value: unknown, depth: number): Value => {
    if (value instanceof Date) return { text: value.toISOString(), spelling: () => undefined };
    if (typeof value === "number" || typeof value === "bigint") {
      return { text: textOf(value), spelling: () => (spellings ??= spellingsIn(source)).get(identityOf(value)) };
    }
    if (typeof value === "boolean") return { text: String(value), boolean: value };
    if (typeof value === "string") return { text: value };
    checkDepth(depth);
    if (Array.isArray(value)) return value.map((item) => convert(item, depth + 1));
    return { entries: Object.entries(value!).map(([key, item]) => [key, convert(item, depth + 1)]) };
  };

  try {
    return convert(parse(source, { integersAsBigInt: true, maxDepth: DEEPEST }), 1);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    if (error.message.includes("excessively nested")) checkDepth(Infinity);
    throw syntaxError(error.line, error.message.split("\n", 1)[0]!.replace("Invalid TOML document: ", ""));
  }
}

/** The parser builds a table for each dot of a key, each brace and each `[[`, with no limit, so they are counted first. */
function measure(source: string): void {
  let dots = 0;
  let tables = 0;
  for (const [token] of source.matchAll(TOKEN)) {
    if (token === ".") checkDepth(++dots);
    if (token === "{" || token === "[[") tables++;
    if (token === "=" || token === "\n") tables += dots;
    if ("=,\n".includes(token)) dots = 0;
    if (tables > MOST_TABLES) throw overLimit("it has over 250,000 tables and dots in keys");
  }
}

/** A float too large to be exact is written so that no integer type accepts it. */
function textOf(value: number | bigint): string {
  return typeof value === "number" && Math.abs(value) > Number.MAX_SAFE_INTEGER ? value.toExponential() : String(value);
}

function identityOf(value: number | bigint): string {
  return `${typeof value} ${value}`;
}

/** How each number in the file is spelled; `undefined` for one that has two spellings, even in a comment. */
function spellingsIn(source: string): Map<string, string | undefined> {
  const spellings = new Map<string, string | undefined>();
  for (const [token] of source.matchAll(/[\w.:+-]+/g)) {
    const digits = token.replaceAll("_", "");
    const isInteger = /^([+-]?\d+|0x[\da-f]+|0o[0-7]+|0b[01]+)$/i.test(digits);
    if (!isInteger && !Number.isFinite(Number(digits))) continue;
    const identity = identityOf(isInteger ? BigInt(digits) : Number(digits));
    spellings.set(identity, spellings.has(identity) && spellings.get(identity) !== token ? undefined : token);
  }
  return spellings;
}
