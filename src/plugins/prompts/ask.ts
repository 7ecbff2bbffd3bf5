import type * as Clack from "@clack/prompts";
import { CommandError, type Context, type Input } from "../../index.js";
import { escapeControls } from "../../text/escape.js";
import { questionFor, tryAnswer } from "./plain.js";

const CTRL_D = "\x04";

/** Asks until the input has a value. Ctrl-C, Esc and Ctrl-D end the program with 130. */
export async function ask(clack: typeof Clack, missing: Input, { stdin, stderr }: Context): Promise<void> {
  // Left to itself, the prompt neither answers nor shows the cursor again when the input ends.
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  const onKey = (_text: unknown, key?: { sequence?: string }): void => {
    if (key?.sequence === CTRL_D) abort();
  };
  stdin.prependListener("keypress", onKey).on("end", abort);
  try {
    const answer = await prompt(clack, missing, { input: stdin, output: stderr, signal: controller.signal });
    if (clack.isCancel(answer)) throw new CommandError("", { exitCode: 130 });
  } finally {
    stdin.off("keypress", onKey).off("end", abort);
  }
}

async function prompt(clack: typeof Clack, missing: Input, streams: Clack.CommonOptions): Promise<unknown> {
  const { type, secret } = missing;
  const common = { ...streams, message: questionFor(missing) };
  const choices = type.kind === "choice" && !secret && type.choices;
  if (choices) {
    const menu = { ...common, options: choices.map((value) => ({ value, label: escapeControls(value) })) };
    const answer = await (type.list ? clack.multiselect(menu) : clack.select(menu));
    if (!clack.isCancel(answer)) missing.set(answer as string | string[]);
    return answer;
  }
  const validate = (text: string | undefined): string | undefined => tryAnswer(missing, text);
  return secret ? clack.password({ ...common, validate, clearOnError: true }) : clack.text({ ...common, validate });
}
