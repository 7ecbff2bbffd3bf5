import { withFacts } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { homeIn, startsAtHome } from "../../host/home.js";
import { suggesting } from "../../text/suggest.js";
import type { TypeKind } from "../description.js";
import type { ParseContext, ValueType } from "./value-type.js";

const INTEGER = /^([+-]?)(0x_?[\da-f]+(?:_[\da-f]+)*|0o_?[0-7]+(?:_[0-7]+)*|0b_?[01]+(?:_[01]+)*|\d+(?:_\d+)*)$/i;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** One of cmdrule's own types. */
/*@__NO_SIDE_EFFECTS__*/
export function scalar<T>(kind: TypeKind, parse: (text: string, context: ParseContext) => T): ValueType<T> {
  return { name: kind, parse, traits: { kind } };
}

/** What cmdrule's own types throw. It says what was expected. */
export class Mismatch extends Error {}

/** Refuses a text, saying what it should have been. */
export function expected(what: string, suggestions: readonly string[] = []): never {
  throw withFacts(new Mismatch(`expected ${what}${suggesting(suggestions)}`), { suggestions });
}

/** Text, exactly as typed. */
export const string: ValueType<string> = {
  name: "string",
  parse: (text) => text,
  traits: { kind: "string", isVerbatim: true },
};

/** True or false, in the spellings of Go and of people. */
export const bool = scalar("bool", (text) => {
  const word = text.toLowerCase();
  if (["true", "t", "1", "yes", "on"].includes(word)) return true;
  return ["false", "f", "0", "no", "off"].includes(word) ? false : expected("true or false");
});

/** A whole number of any size. */
export const bigint = scalar("bigint", parseBigint);

/** A whole number that a JavaScript number holds exactly. */
export const int = scalar("int", parseInteger);

/** Like `int`, but a leading zero means base 8. */
export const octalInt: ValueType<number> = {
  name: "int",
  parse: (text) => parseInteger(text.replace(/^([+-]?0)(?=[\d_])/, "$1o")),
  traits: { kind: "int", octal: true, format: (value: number) => value.toString(8).replace(/(?=[1-7])/, "0") },
};

/** How often a flag was given. */
export const count = scalar("count", (text) => (text[0] === "-" ? expected("0 or more") : parseInteger(text)));

/** A finite decimal number. */
export const number = scalar("number", (text) =>
  DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : expected("a number"),
);

/** An absolute URL. */
export const url = scalar("url", (text) =>
  // The parser would read the host of `localhost:80`, or the drive of `C:\a`, as a scheme.
  URL.canParse(text) && !/^[^:]*:\d+(\/|$)|^[a-z]:(?!\/\/)/i.test(text)
    ? new URL(text)
    : expected("a URL with its scheme"),
);

/** A path, made absolute. `-` stays as it is, for the programs that read it as a stream. */
export const path = scalar("path", (text, { cwd, env }) => {
  if (!text) expected("a path");
  if (text === "-") return text;
  // No shell expands the tilde of `-out=~/x` or of a config file.
  const home = startsAtHome(text) && homeIn(env);
  return builtin("node:path").resolve(cwd, home ? home + text.slice(1) : text);
});

function parseBigint(text: string): bigint {
  const [, sign, digits = ""] = INTEGER.exec(text) ?? expected("a whole number");
  const size = BigInt(digits.replaceAll("_", ""));
  return sign === "-" ? -size : size;
}

function parseInteger(text: string): number {
  const plain = Number(text);
  if (Number.isSafeInteger(plain) && String(plain) === text) return plain;
  const value = Number(parseBigint(text));
  return Number.isSafeInteger(value) ? value : expected("a whole number below 2^53 in size");
}
