import { types, type Context, type PluginHost, type Position } from "../../index.js";
import { escapeControls, tidy } from "../../text/escape.js";
import { realHost } from "../shared/real-host.js";
import { SHELLS } from "./names.js";
import { offersAt, pathsOf, type Offer } from "./offers.js";
import { REPLIES, type Shell } from "./shells.js";
import { typedLine } from "./words.js";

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
  const shell = types.choice(...SHELLS).parse(name, context);
  const line = typedLine(shell, replaced, given);
  if (!line) return knowsFiles ? ["files"] : [];
  const typed = line.words.at(-1) ?? "";
  const position = await app.locate(line.words.slice(1), context);
  const lead = position.value?.lead ?? "";
  const leavesFiles = !!knowsFiles && takesFile(position, typed);
  const resolve = async (flag: string): Promise<unknown> =>
    (await realHost(app).resolve(line.words.slice(1, -1), context, { only: [flag] }))[0]?.value;
  let offers = fitting(
    await offersAt(leavesFiles ? { ...position, value: undefined } : position, typed, context, resolve),
    typed,
  );
  if (leavesFiles && !findsFiles(shell, offers, lead)) {
    const paths = pathsOf(typed.slice(lead.length), context).map((path) => ({ ...path, word: lead + path.word }));
    offers = [...offers, ...fitting(paths, typed)];
  }
  const lines = REPLIES[shell](offers, line.kept);
  return knowsFiles ? [leavesFiles ? "files" : "nofiles", ...lines] : lines;
}

/** Most shells turn to files only when they are offered nothing, and some do not look for one after `-name=`. */
function findsFiles(shell: Shell, offers: readonly Offer[], lead: string): boolean {
  if (shell === "zsh" || shell === "fish") return true;
  return !offers.length && (shell === "bash" || !lead);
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
