import type { Context, PluginHost } from "../../index.js";
import { escapeControls } from "../../text/escape.js";
import { splitPartialLine } from "../../text/line.js";
import { offersAt } from "./offers.js";
import { SHELLS, type Shell } from "./shells.js";

/** The lines that a shell's script expects for a command line that ends at the cursor. */
export async function complete(
  shell: Shell,
  replaced: string,
  given: string[],
  app: PluginHost,
  context: Context,
): Promise<string> {
  const raw = given.at(-1)!;
  const { words, last: typed = "" } = splitPartialLine(raw);
  const [, ...line] = [...given.slice(0, -1), ...words, typed];
  const offers = await offersAt(await app.locate(line, context), typed, context);
  // No reply format has room for a control character, and a terminal would act on it.
  const fitting = offers.filter(
    ({ word }) => word.startsWith(typed) && !/[\t\n]/.test(word) && escapeControls(word) === word,
  );
  const tidy = fitting.map((offer) => ({
    ...offer,
    description: escapeControls(offer.description.replace(/\s+/g, " ")),
  }));
  return SHELLS[shell]
    .reply(tidy, raw.slice(0, raw.length - replaced.length))
    .map((one) => `${one}\n`)
    .join("");
}
