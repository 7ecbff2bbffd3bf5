// Puts a question on the terminal, with @clack/prompts.
import type * as Clack from "@clack/prompts";
import { CommandError, type Context } from "../../index.js";
import { escapeControls } from "../../text/escape.js";
import { isSwitch, tryAnswer, typedQuestion, type Question } from "./question.js";

const CTRL_D = "\x04";

/** Asks until the input has a value. Ctrl-C, Esc, Ctrl-D and an abort end the program with 130. */
export async function askOnTerminal(
  clack: typeof Clack,
  question: Question,
  { stdin, stderr }: Context,
  signal: AbortSignal | undefined,
): Promise<void> {
  // Left to itself, the prompt neither answers nor shows the cursor again when the input ends.
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  let keys = "";
  const onKey = (_text: unknown, key?: { sequence?: string }): void => {
    keys += key?.sequence ?? "";
    if (key?.sequence === CTRL_D) abort();
  };
  stdin.prependListener("keypress", onKey).on("end", abort);
  signal?.addEventListener("abort", abort);
  try {
    if (signal?.aborted) abort();
    const answer = await prompt(clack, question, { input: stdin, output: stderr, signal: controller.signal });
    if (clack.isCancel(answer)) throw new CommandError("", { exitCode: 130 });
    if (typeof answer === "string") keepPastedLines(question, answer, keys);
  } finally {
    stdin.off("keypress", onKey).off("end", abort);
    signal?.removeEventListener("abort", abort);
  }
}

async function prompt(clack: typeof Clack, question: Question, streams: Clack.CommonOptions): Promise<unknown> {
  const { input, message, choices, preset, mayBeEmpty } = question;
  // In a menu, typing "no" and Enter would pick the yes that is selected.
  if (!choices || input.secret || isSwitch(input)) {
    const field = {
      ...streams,
      message: typedQuestion(question),
      validate: (text?: string) => tryAnswer(question, text),
    };
    return input.secret ? clack.password({ ...field, clearOnError: true }) : clack.text(field);
  }
  const menu = { ...streams, message, options: choices.map((value) => ({ value, label: escapeControls(value) })) };
  const answer = await (input.type.list
    ? clack.multiselect({ ...menu, initialValues: [...(preset?.texts ?? [])], required: !mayBeEmpty })
    : clack.select({ ...menu, initialValue: preset?.texts[0] }));
  const fault = clack.isCancel(answer) ? undefined : tryAnswer(question, [answer as string | string[]].flat());
  if (!fault) return answer;
  streams.output?.write(`${fault}\n`);
  return prompt(clack, question, streams);
}

/** The field ends at the first line break, so the rest of a pasted key would be lost. */
function keepPastedLines({ input }: Question, answer: string, keys: string): void {
  const lines = keys.replace(/\r\n?/g, "\n");
  const end = answer ? lines.indexOf(`${answer}\n`) : -1;
  const rest = end < 0 ? "" : lines.slice(end + answer.length + 1);
  if (rest && input.secret && !input.type.line) input.setContents?.(`${answer}\n${rest}`);
}
