import { processArguments } from "../../host/facts.js";
import { runInfo, types, type Context, type PluginHost, type Position } from "../../index.js";
import { escapeControls, tidy } from "../../text/escape.js";
import { realHost } from "../shared/real-host.js";
import { SHELLS, TAG } from "./names.js";
import { offersAt, pathsOf, type Offer } from "./offers.js";
import { REPLIES, type Shell } from "./shells.js";
import { typedLine } from "./words.js";

/**
 * The lines that a shell's script expects for a command line that ends at the cursor.
 * The caller is the shell's name, and `+files` if its script can leave files to the shell; those of 0.1 cannot.
 * Since 0.5, `+tags` follows: the script reads only the lines with the tag, and keeps the order if the first says so.
 */
export async function complete(
  caller: string,
  replaced: string,
  given: string[],
  app: PluginHost,
  context: Context,
): Promise<string[]> {
  const [name = "", knowsFiles, knowsTags] = caller.split("+");
  const shell = types.choice(...SHELLS).parse(name, context);
  const line = typedLine(shell, replaced, given);
  // The empty line ends any that the program has left unfinished.
  const tagged = (lines: string[]): string[] => (knowsTags ? ["", ...lines.map((one) => TAG + one)] : lines);
  if (!line) return tagged(knowsFiles ? ["files"] : []);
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
  const order = knowsTags && position.value?.type.ordered ? " ordered" : "";
  return tagged(knowsFiles ? [(leavesFiles ? "files" : "nofiles") + order, ...lines] : lines);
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

/** Prints the reply that some work gives. What the program prints on stdout meanwhile goes to stderr. */
export async function reply(work: () => Promise<string[]>, context: Context): Promise<void> {
  const restore = divertStdout(context);
  const lines = await work().finally(restore);
  if (lines.length) context.log(lines.join("\n"));
  // The shell waits for the process, which a timer or a socket may keep alive. A program may also run this line itself.
  const endProcess = processArguments().includes("__complete") ? runInfo(context)?.endProcess : undefined;
  endProcess?.();
  if (endProcess) divertStdout(context);
}

function divertStdout({ stdout, stderr }: Context): () => void {
  const own = Object.getOwnPropertyDescriptor(stdout, "write");
  Object.defineProperty(stdout, "write", { value: stderr.write.bind(stderr), configurable: true, writable: true });
  return () => {
    if (own) Object.defineProperty(stdout, "write", own);
    else Reflect.deleteProperty(stdout, "write");
  };
}
