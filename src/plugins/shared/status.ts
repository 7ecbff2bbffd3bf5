// Lines for the user, on stderr.
import { runInfo, type Context } from "../../index.js";
import { asLine, escapeControls } from "../../text/escape.js";
import { isQuiet, isVerbose } from "./levels.js";

/**
 * Prints a line on stderr, unless the user has asked for `-quiet`.
 *
 * @example
 * class Sync extends Command {
 *   run() {
 *     info(this.context, "Nothing has changed.");
 *   }
 * }
 */
export function info(context: Context, text: string): void {
  if (!isQuiet(context)) say(context, text);
}

/** Prints a warning on stderr, after the program's name. `-quiet` does not hide it. */
export function warn(context: Context, text: string): void {
  const program = runInfo(context)?.program;
  say(context, `${program ? `${program}: ` : ""}warning: ${text}`);
}

/** Prints a line on stderr, only if the user has asked for `-verbose`. */
export function debug(context: Context, text: string): void {
  if (isVerbose(context)) say(context, text);
}

function say({ stderr }: Context, text: string): void {
  stderr.write(asLine(escapeControls(String(text).replaceAll("\r\n", "\n"))));
}
