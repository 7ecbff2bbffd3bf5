import { types, type Context, type PluginHost, type Position } from "../../index.js";
import { escapeControls, tidy } from "../../text/escape.js";
import { splitPartialLine } from "../../text/line.js";
import { offersAt, pathsOf, type Offer } from "./offers.js";
import { withoutRedirections } from "./redirections.js";
import { REPLIES } from "./shells.js";

/**
 * The lines that a shell's script expects for a command line that ends at the cursor.
 * The caller is the shell's name, and `+files` if its script can leave files to the shell; those of 0.1 cannot.
 */
export async function complete(
  caller: string,
  replaced: string,
  given: string[],
  app: PluginHost,
  context: Context,
): Promise<string[]> {
  const [name = "", knowsFiles] = caller.split("+");
  const shell = types.choice("bash", "zsh", "fish").parse(name, context);
  const raw = withoutRedirections(given.at(-1) ?? "");
  if (raw === undefined) return knowsFiles ? ["files"] : [];
  const { words, last: typed = "" } = splitPartialLine(raw);
  const [, ...line] = [...given.slice(0, -1), ...words, typed];
  const position = await app.locate(line, context);
  const leavesFiles = !!knowsFiles && takesFile(position, typed);
  let offers = fitting(
    await offersAt(leavesFiles ? { ...position, value: undefined } : position, typed, context),
    typed,
  );
  // Bash turns to files only when it is offered nothing, so beside a command they are listed here.
  if (leavesFiles && shell === "bash" && offers.length)
    offers = [...offers, ...fitting(pathsOf(typed, context), typed)];
  const lines = REPLIES[shell](offers, raw.slice(0, raw.length - replaced.length));
  return knowsFiles ? [leavesFiles ? "files" : "nofiles", ...lines] : lines;
}

/** Whether any word may stand here, and the shell can tell where it starts. */
function takesFile({ value, flags }: Position, typed: string): boolean {
  if (!value || value.type.complete) return false;
  const { kind, choices, separator } = value.description;
  const isWhole = value.lead ? value.lead.endsWith("=") : !(flags.length && typed.startsWith("-"));
  return (
    isWhole && !choices && !(separator && typed.includes(separator)) && ["string", "path", "custom"].includes(kind)
  );
}

/** No reply format has room for a control character, and a terminal would act on it. */
function fitting(offers: Offer[], typed: string): Offer[] {
  return offers
    .filter(({ word }) => word.startsWith(typed) && !/[\t\n]/.test(word) && escapeControls(word) === word)
    .map((offer) => ({ ...offer, description: tidy(offer.description.replace(/\s+/g, " ")) }));
}
