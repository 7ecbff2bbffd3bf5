import { UsageError } from "../../errors.js";
import { expected, scalar } from "./scalars.js";

const DEEPEST = 256;

/** Any JSON value. */
export const json = scalar("json", (text): unknown => {
  const value: unknown = JSON.parse(text);
  check(value, 0, /\d{16}/.test(text));
  return value;
});

function check(value: unknown, depth: number, hasLongDigits: boolean): void {
  if (typeof value === "number") {
    const rounded = hasLongDigits && Math.abs(value) > Number.MAX_SAFE_INTEGER;
    if (rounded || !Number.isFinite(value)) expected("numbers below 2^53 in size; quote a longer one");
  } else if (value && typeof value === "object") {
    if (depth === DEEPEST) throw new UsageError(`JSON is nested over ${DEEPEST} levels deep`, { code: "limit" });
    for (const inner of Object.values(value)) check(inner, depth + 1, hasLongDigits);
  }
}
