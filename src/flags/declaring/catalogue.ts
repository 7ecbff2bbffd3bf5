import { asyncType, contents, line } from "../types/async.js";
import { choice, list, map, matching, range } from "../types/builders.js";
import { duration } from "../types/duration.js";
import { json } from "../types/json.js";
import { bigint, bool, count, int, number, path, string, url } from "../types/scalars.js";
import { variant } from "./variant.js";

/** The members of `types`. */
interface Types {
  /** Text, exactly as typed. */
  readonly string: typeof string;
  /** `true`, `t`, `1`, `yes` or `on`, or their opposites, in any case. */
  readonly bool: typeof bool;
  /** A whole number below 2^53 in size: decimal, `0x`, `0o` or `0b`. */
  readonly int: typeof int;
  /** How often a switch is given, as in `-vv`. */
  readonly count: typeof count;
  /** A finite decimal number. */
  readonly number: typeof number;
  /** A whole number of any size. */
  readonly bigint: typeof bigint;
  /** A span of time such as `1h30m`, as milliseconds. */
  readonly duration: typeof duration;
  /** An absolute URL. */
  readonly url: typeof url;
  /** A path, made absolute. */
  readonly path: typeof path;
  /** Any JSON value. */
  readonly json: typeof json;
  /** The text of the file that the word names, or of stdin for `-`. */
  readonly contents: typeof contents;
  /** Like `contents`, less the line break at its end, as a password needs. */
  readonly line: typeof line;
  /** A whole number within two bounds. */
  readonly range: typeof range;
  /** A parser or a Standard Schema that is awaited before `run`. */
  readonly async: typeof asyncType;
  /** One of the given words. */
  readonly choice: typeof choice;
  /** Text that matches a pattern. */
  readonly matching: typeof matching;
  /** A list that grows each time its flag is given. */
  readonly list: typeof list;
  /** An object that gains a key each time its flag is given `key=value`. */
  readonly map: typeof map;
  /** A name that selects a set of keys, as in `mysql,port=3306`. */
  readonly variant: typeof variant;
}

/**
 * The value types that flags and arguments share.
 *
 * @example
 * class Serve {
 *   @Flag("The ports.", { type: types.list(types.range(1, 65535), { separator: "," }) }) ports: number[] = [];
 *   run(@Arg(types.path) folder: string) {
 *     return `serving ${folder} on ${this.ports.join(" and ")}`;
 *   }
 * }
 */
export const types: Types = {
  string,
  bool,
  int,
  count,
  number,
  bigint,
  duration,
  url,
  path,
  json,
  contents,
  line,
  range,
  async: asyncType,
  choice,
  matching,
  list,
  map,
  variant,
};
