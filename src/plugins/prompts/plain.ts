// The questions that need no package.
import { messageOf } from "../../errors.js";
import { confirm, type Context, type Input } from "../../index.js";
import { escapeControls } from "../../text/escape.js";

/** What is shown when an input is asked for. */
export function questionFor({ label, description }: Input): string {
  return escapeControls(description ? `${label}: ${description}` : label);
}

/** Whether an input is a required switch, which only consent can set. */
export function isSwitch({ type, label }: Input): boolean {
  return type.kind === "bool" && !type.list && label.startsWith("-");
}

/** Reads a switch as `confirm` reads. In a menu, typing "no" and Enter would pick the yes that is selected. */
export async function askForSwitch(missing: Input, context: Context): Promise<void> {
  await confirm(context, questionFor(missing));
  missing.set("true");
}

/** Uses the answers that `invoke` was given, until one is valid or they run out. */
export function answerFromScript(missing: Input, answers: string[], context: Context): void {
  for (let answer = answers.shift(); answer !== undefined; answer = answers.shift()) {
    context.stderr.write(`${questionFor(missing)}\n`);
    const fault = tryAnswer(
      missing,
      answer && missing.type.list && missing.type.kind === "choice" ? answer.split(",") : answer,
    );
    if (!fault) return;
    context.stderr.write(`${fault}\n`);
  }
}

/** Sets an input, or says what is wrong with the answer. */
export function tryAnswer(missing: Input, answer: string | string[] | undefined): string | undefined {
  if (!answer) return "A value is required.";
  try {
    missing.set(answer);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
