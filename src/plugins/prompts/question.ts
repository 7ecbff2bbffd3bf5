// A question, and what an answer does to its flag or argument.
import { messageOf } from "../../errors.js";
import type { Input } from "../../index.js";
import { escapeControls, printable } from "../../text/escape.js";

/** What is asked, on a terminal or of a test's answers. */
export interface Question {
  readonly input: Input;
  readonly message: string;
  /** The items of a menu. */
  readonly choices: readonly string[] | undefined;
  /** What an empty answer gives: its texts, and a function that gives it. */
  readonly preset?: { readonly texts: readonly string[]; take(): void } | undefined;
  /** Whether the user may tick none of a list's choices. */
  readonly mayBeEmpty?: boolean;
}

/** The question for an input that is required. */
export function questionFor(input: Input): Question {
  const { label, description, type } = input;
  const message = escapeControls(description ? `${label}: ${description}` : label);
  return { input, message, choices: type.kind === "choice" ? type.choices : undefined };
}

/** Whether an input takes yes or no. */
export function isSwitch({ type, label }: Input): boolean {
  return type.kind === "bool" && !type.list && label.startsWith("-");
}

/** The whole line of a question that is answered by typing. It shows the default, unless that is a secret. */
export function typedQuestion({ input, message, preset }: Question): string {
  if (isSwitch(input)) return `${message} [${preset ? (preset.texts.join() === "true" ? "Y/n" : "y/N") : "y/n"}]`;
  return preset?.texts.join("") && !input.secret ? `${message} (${printable(preset.texts.join(", "))})` : message;
}

/** Gives the input an answer, or says what is wrong with it. A list of texts is what was ticked in a menu. */
export function tryAnswer(question: Question, answer: string | readonly string[] | undefined): string | undefined {
  const { input, choices, preset, mayBeEmpty } = question;
  const items = choices && input.type.list && typeof answer === "string" ? answer.split(",") : answer;
  try {
    if (answer && items) return give(question, items);
    if (preset) preset.take();
    else if (mayBeEmpty && choices && input.type.list) input.set([]);
    else return "A value is required.";
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}

function give({ input, choices }: Question, answer: string | readonly string[]): string | undefined {
  // The type's own refusal says more, where the choices are its own.
  const isStray = choices && choices !== input.type.choices && [answer].flat().some((one) => !choices.includes(one));
  if (isStray)
    return input.secret ? "That is not one of the choices." : `Choose from: ${printable(choices.join(", "))}.`;
  if (typeof answer !== "string") input.set(input.type.list ? answer : answer.join());
  else if (input.secret && input.setContents) input.setContents(answer);
  else if (!isSwitch(input)) input.set(answer);
  else if (/^(y|yes|true|n|no|false)$/i.test(answer.trim())) input.set(String(/^[yt]/i.test(answer.trim())));
  else return "Answer yes or no.";
  return undefined;
}

/** Uses the answers that `invoke` was given, until one is valid or they run out. */
export function answerFromScript(question: Question, answers: string[], print: (text: string) => void): void {
  for (let answer = answers.shift(); answer !== undefined; answer = answers.shift()) {
    print(`${typedQuestion(question)}\n`);
    const fault = tryAnswer(question, answer);
    if (!fault) return;
    print(`${fault}\n`);
  }
}
