import { expected } from "./scalars.js";
import type { ValueType } from "./value-type.js";

// In nanoseconds, so that the sum is of whole numbers and `1.1s` is exactly 1100.
const UNITS: Record<string, number> = { w: 6048e11, d: 864e11, h: 36e11, m: 6e10, s: 1e9, ms: 1e6, us: 1e3, ns: 1 };
const MILLISECOND = 1e6;

/** A span of time in Go's syntax, such as `1h30m` or `250ms`, or in days and weeks, as milliseconds. */
export const duration: ValueType<number> = {
  name: "duration",
  parse: parseDuration,
  traits: { kind: "duration", format: formatDuration },
};

function parseDuration(text: string): number {
  const body = text.replace(/^[+-]/, "").replace(/[\xb5\u03bc]/g, "u");
  if (body === "0") return 0;
  const part = /(\d+(?:\.\d*)?|\.\d+)([mun]s|[wdhms])/y;
  let nanoseconds = 0;
  do {
    const [, amount, unit] = part.exec(body) ?? expected("a duration such as 300ms, 1.5s or 2h45m");
    nanoseconds += Math.round(Number(amount) * UNITS[unit!]!);
  } while (part.lastIndex < body.length);
  if (nanoseconds >= 2 ** 63) expected("a duration of at most 292 years");
  return (text[0] === "-" ? 0 - nanoseconds : nanoseconds) / MILLISECOND;
}

function formatDuration(milliseconds: number): string {
  const size = Math.abs(milliseconds);
  if (size < 1000 || !Number.isFinite(size)) return `${milliseconds}ms`;
  const amounts = [Math.floor(size / 36e5), Math.floor(size / 6e4) % 60, (size % 6e4) / 1000];
  return (
    (milliseconds < 0 ? "-" : "") +
    amounts.map((amount, index) => (amount ? amount + "hms".charAt(index) : "")).join("")
  );
}
