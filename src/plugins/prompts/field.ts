// What `ask` does.
import { messageOf } from "../../errors.js";
import { CommandError, DefinitionError, inputOf, UsageError, type Context, type FieldInput } from "../../index.js";
import { escapeControls, printable, quote } from "../../text/escape.js";
import { withPlace } from "../../text/refusal.js";
import { outermost } from "../shared/line-state.js";
import { unknownName } from "../shared/unknown-name.js";
import { PROMPTERS, type Prompter } from "./index.js";
import type { AskOptions } from "./options.js";
import { questionFor, type Question } from "./question.js";

/** The last question of each command line. Questions that overlap take turns. */
const TURNS = new WeakMap<Context, Promise<unknown>>();

/** Gives the value of a field's flag, from its source, the user or the default. */
export function askForField(
  command: { readonly context: Context },
  field: string,
  options: AskOptions,
): Promise<unknown> {
  const { context } = command;
  if (!context) throw new DefinitionError(`ask needs the context of ${command.constructor.name}; extend Command`);
  const line = outermost(context);
  const answer = Promise.resolve(TURNS.get(line)).then(() => {
    const input = inputOf(command, field);
    const prompter = PROMPTERS.get(context);
    if (!prompter) throw new DefinitionError("ask needs the prompts plugin; add it with app.plugin(prompts())");
    return valueOf(input, options, prompter, context);
  });
  // After Ctrl-C, no question that is waiting may be put.
  const turn = answer.catch((error: unknown) => isCancellation(error) && answer);
  const forget = (): boolean => TURNS.get(line) === turn && TURNS.delete(line);
  TURNS.set(line, turn);
  turn.then(forget, forget);
  return answer;
}

function isCancellation(error: unknown): boolean {
  return error instanceof CommandError && error.exitCode === 130;
}

async function valueOf(input: FieldInput, options: AskOptions, prompter: Prompter, context: Context): Promise<unknown> {
  const { flag, label } = input;
  const choices = options.choices && [...new Set(options.choices.map(String))];
  if (flag.source !== "default") {
    if (choices && flag.value !== false && !isEmpty(flag.value)) refuseStray(input, choices);
    return flag.value;
  }
  // The user has given a flag that excludes this one.
  if (input.isExcluded?.() && input.value !== undefined) return input.value;
  if (choices?.length === 0) throw new CommandError(`there is nothing to choose from for ${label}`);

  const fallback = options.default ?? (isEmpty(input.value) ? undefined : input.value);
  const question = questionOf(input, options, choices, fallback);
  while (flag.source === "default" && !input.isExcluded?.() && (await prompter(question, context)))
    await input.settle().catch((error: unknown) => reportRefusal(error, context));
  if (flag.source !== "default") return flag.value;
  if (!question.preset)
    throw new UsageError(`missing ${label}, and nobody can be asked for it`, { code: "missing-flag" });
  input.store(fallback, "default");
  return flag.value;
}

/** A default that is not among the choices is none. */
function questionOf(
  input: FieldInput,
  { message }: AskOptions,
  own: string[] | undefined,
  fallback: unknown,
): Question {
  const choices = own ?? questionFor(input).choices;
  const texts = input.textsOf(fallback).map((text) => (choices ? choiceFor(text, choices, input) : text));
  const hasPreset = fallback !== undefined && texts.every((text) => text !== undefined);
  return {
    input,
    message: escapeControls(message ?? (input.description || input.label)),
    choices,
    preset: hasPreset ? { texts, take: () => input.store(fallback, "prompt") } : undefined,
    mayBeEmpty: true,
  };
}

function refuseStray(input: FieldInput, choices: readonly string[]): void {
  const { flag, label, secret } = input;
  const stray = input.textsOf(flag.value).find((text) => choiceFor(text, choices, input) === undefined);
  if (stray === undefined) return;
  const subject = withPlace(label, flag.place);
  if (secret) throw new UsageError(`the value of ${subject} is not one of the choices`, { code: "invalid-value" });
  const expected = choices.length
    ? `expected one of ${printable(choices.join(", "))}`
    : "there is nothing to choose from";
  throw unknownName(`invalid value ${quote(stray)} for ${subject}: ${expected}`, stray, choices);
}

function choiceFor(text: string, choices: readonly string[], input: FieldInput): string | undefined {
  return choices.includes(text) ? text : choices.find((choice) => input.respell(choice) === text);
}

function reportRefusal(error: unknown, { stderr }: Context): void {
  if (!(error instanceof UsageError)) throw error;
  stderr.write(`${messageOf(error)}\n`);
}

function isEmpty(value: unknown): boolean {
  if (value === undefined || value === null || value === "") return true;
  const isCollection = Array.isArray(value) || Object.prototype.toString.call(value) === "[object Object]";
  return isCollection && !Object.keys(value).length;
}
