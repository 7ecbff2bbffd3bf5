/** One value of an undeclared flag. */
export type ScannedScalar = string | number | boolean;

/** The value of an undeclared flag; an array if it was repeated. */
export type ScannedValue = ScannedScalar | ScannedScalar[];

/** A text as a boolean or a number if it would print back the same, and otherwise as it is. */
export function guess(text: string): ScannedScalar {
  // Past "9" there is neither a digit nor a sign.
  if (text.charCodeAt(0) > 57) return text === "true" || (text !== "false" && text);
  const number = Number(text);
  return Math.abs(number) <= Number.MAX_SAFE_INTEGER && String(number) === text ? number : text;
}

/** The leaves of a nested object, by dotted name. */
export function leavesOf(config: object, prefix = ""): [string, ScannedValue][] {
  return Object.entries(config).flatMap(([key, value]: [string, unknown]): [string, ScannedValue][] => {
    if (value === undefined || value === null) return [];
    if (typeof value !== "object") return [[prefix + key, value as ScannedScalar]];
    return Array.isArray(value)
      ? [[prefix + key, [...(value as ScannedScalar[])]]]
      : leavesOf(value, `${prefix}${key}.`);
  });
}

/** Whether a name fits a pattern in which `*` is any text and `?` one character. It never backtracks past a star. */
export function fitsGlob(name: string, pattern: string): boolean {
  let [at, next, star, starAt] = [0, 0, -1, 0];
  while (at < name.length) {
    if (pattern[next] === "*") [star, starAt] = [next++, at];
    else if (pattern[next] === "?" || pattern[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++starAt, star + 1];
  }
  return /^\**$/.test(pattern.slice(next));
}
