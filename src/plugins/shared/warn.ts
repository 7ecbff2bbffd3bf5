import { runInfo, type Context } from "../../index.js";
import { escapeControls } from "../../text/escape.js";

/** Prints a warning on stderr, after the program's name. */
export function warn(context: Context, text: string): void {
  const program = runInfo(context)?.program;
  context.stderr.write(`${escapeControls(`${program ? `${program}: ` : ""}warning: ${text}`)}\n`);
}
