import { choice, list, map, matching } from "./types/builders.js";
import { duration } from "./types/duration.js";
import { json } from "./types/json.js";
import { bigint, bool, int, number, path, string, url } from "./types/scalars.js";
import { variant } from "./variant.js";

/** The value types that flags and arguments share. */
export const types = {
  /** Text, exactly as typed. */
  string,
  /** `true`, `t`, `1`, `yes` or `on`, or their opposites, in any case. */
  bool,
  /** A whole number below 2^53 in size: decimal, `0x`, `0o` or `0b`. */
  int,
  /** A finite decimal number. */
  number,
  /** A whole number of any size. */
  bigint,
  /** A span of time such as `1h30m`, as milliseconds. */
  duration,
  /** An absolute URL. */
  url,
  /** A path, made absolute. */
  path,
  /** Any JSON value. */
  json,
  /** One of the given words. */
  choice,
  /** Text that matches a pattern. */
  matching,
  /** A list that grows each time its flag is given. */
  list,
  /** An object that gains a key each time its flag is given `key=value`. */
  map,
  /** A name that selects a set of keys, as in `mysql,port=3306`. */
  variant,
} as const;
