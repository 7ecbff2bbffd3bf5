import type { Context } from "../../index.js";
import { printable } from "../../text/escape.js";

/** A path as it stands in a message. */
export function shown(path: string): string {
  return printable(path, Infinity);
}

/** Prints a warning. */
export function warn(program: string, { stderr }: Context, text: string): void {
  stderr.write(`${program}: warning: ${text}\n`);
}
