// What is wrong with one call, whatever its placeholders stand for. A false alarm is worse than a miss.
import { fullNameOf, nodesFrom, parametersOf, pathOf, type CommandNode } from "../../../commands/node.js";
import type { Program } from "../../../commands/program.js";
import { fillsFromBothEnds, shareOut } from "../../../commands/signature.js";
import { factsOfError, messageOf } from "../../../errors.js";
import type { TypeKind } from "../../../flags/description.js";
import { flagProblems, problemOf } from "../../../flags/grammar/problems.js";
import { string } from "../../../flags/types/scalars.js";
import { parseWith } from "../../../flags/types/value-type.js";
import { refusal } from "../../../flags/types/refusal.js";
import { ProcessHost } from "../../../host/process-host.js";
import { UsageError, type ValueType } from "../../../index.js";
import { Invocation } from "../../../routing/invocation.js";
import { parseLine } from "../../../routing/parse-line.js";
import type { ParsedLine } from "../../../routing/parsed-line.js";
import { namesUnknownCommand } from "../../../routing/problems.js";
import { subjectAfterHelp } from "../../../routing/request.js";
import { quote, withoutColor } from "../../../text/escape.js";
import { before } from "../../../text/words.js";
import type { Fault } from "../../foreign/program.js";
import { ELISION, isUnknown, UNKNOWN } from "../../placeholders.js";
import type { Verdict } from "../finding.js";
import type { Call } from "./shell.js";

/** The types that cmdrule converts by itself, with no code of the program's and no file. */
const BUILT_IN: readonly TypeKind[] = [
  "string",
  "bool",
  "int",
  "number",
  "bigint",
  "count",
  "duration",
  "url",
  "json",
  "choice",
];

/** Reads a call with the program's parser. A command that cannot be loaded is the plain check's to report. */
export async function judge({ words, isOpenEnded }: Call, program: Program): Promise<Verdict[]> {
  // A flag whose very name is unknown says no more than any other unknown word.
  const argv = words.map((word) => (isUnknown(before(word, "=")) && word.startsWith("-") ? ELISION : word));
  if (isOpenEnded && (await lacksLastValue(argv, program))) argv.push(UNKNOWN);
  const line = await read(argv, program);
  const open = firstOpenWord(line, argv.length);
  if (open === undefined) return [...(await routingVerdicts(line)), ...flagVerdicts(line), ...argumentVerdicts(line)];

  const head = await read(argv.slice(0, open), program);
  const certain = await routingVerdicts(head);
  if (namesUnknownCommand(head)) return certain;
  const [named = head.named] = head.aliases.filter(({ children }) => children);
  const below = head.args.length ? [] : nodesFrom(named).slice(1).filter(mayBeMeant);
  let flags = flagVerdicts(line);
  for (const node of below) {
    if (!flags.length) break;
    const path = pathOf(node).slice(pathOf(named).length);
    const others = flagVerdicts(await read(argv.toSpliced(open, 0, ...path), program));
    flags = flags.filter(({ subject }) => others.some((other) => other.subject === subject));
  }
  return [...certain, ...flags, ...(fillsFromBothEnds(parametersOf(head.command)) ? [] : argumentVerdicts(head))];
}

/** Whether the error for an unknown command has found one that is like it. */
export function isMistyped(error: unknown): boolean {
  return !!factsOfError(error).suggestions?.length;
}

/** Parses a line, and sets no flag. */
export async function read(argv: readonly string[], program: Program): Promise<ParsedLine> {
  const invocation = new Invocation(program, new ProcessHost());
  return parseLine(invocation, argv).finally(() => invocation.finish());
}

async function lacksLastValue(argv: readonly string[], program: Program): Promise<boolean> {
  const last = (await read(argv, program)).tokens.at(-1);
  return last?.kind === "flag" && last.separate && last.text === undefined;
}

/** Where the first word stands that could be a command, a flag or several words. A flag's single value is none. */
function firstOpenWord({ argv, tokens }: ParsedLine, typedLength: number): number | undefined {
  const values = new Set(tokens.flatMap((token) => (token.kind === "flag" && token.separate ? token.index + 1 : [])));
  const isOpen = (word: string, index: number): boolean =>
    word.includes(ELISION) || (isUnknown(word) && !word.startsWith("-") && !values.has(index));
  const index = argv.findIndex(isOpen);
  // An alias before it may have changed the length of the line.
  return index < 0 ? undefined : index + typedLength - argv.length;
}

function mayBeMeant(node: CommandNode): boolean {
  return (node.kind === "command" || !!node.alias) && (node.origin === "user" || !node.options.hidden);
}

/** The words that name no command or are too many, and the commands that are deprecated. */
async function routingVerdicts(line: ParsedLine): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  // The word after an unknown flag may be its value, and the unknown flag is reported.
  const isSure =
    !line.tokens.some(({ kind }) => kind === "unknown") || (namesUnknownCommand(line) && !line.hasEarlyUnknownFlag);
  for (const { kind, error } of isSure ? line.problems : []) {
    const isOfFlags = flagProblems(line.tokens, line.known).some((problem) => problem.kind === kind);
    if (!isOfFlags && (kind !== "failure" || error() instanceof UsageError)) verdicts.push(failed(error()));
  }
  await subjectAfterHelp(line).catch((error: unknown) => error instanceof UsageError && verdicts.push(failed(error)));
  for (let node: CommandNode | undefined = line.command; node; node = node.parent) {
    if (node.options.deprecated)
      verdicts.push(deprecated(`the command ${quote(fullNameOf(node))}`, node.options.deprecated));
  }
  for (const node of line.aliases)
    if (node.alias?.deprecated)
      verdicts.push(deprecated(`the command ${quote(fullNameOf(node))}`, node.alias.deprecated));
  return verdicts;
}

/** `subject` tells whether two readings of a line complain of the same thing. */
function flagVerdicts(line: ParsedLine): (Verdict & { subject: string })[] {
  const { tokens, known, problems, args } = line;
  if (
    problems[0]?.kind === "failure" ||
    (namesUnknownCommand(line) && !line.hasEarlyUnknownFlag && !isUnknown(args[0] ?? ""))
  )
    return [];
  const verdicts = flagProblems(tokens, known).flatMap(({ at, kind, error }) => {
    const token = tokens[at];
    const word = token?.kind === "flag" ? token.name : token?.word;
    const isSwitchValue = kind === "invalid-value" && token?.kind === "flag" && token.flag.isBoolean;
    return word === "-help"
      ? []
      : { ...failed(error(), isSwitchValue ? "switch-value" : "other"), subject: `${kind} ${word}` };
  });
  for (const token of tokens) {
    if (token.kind === "unknown") continue;
    const { type, label, options } = token.flag;
    if (options.deprecated && !token.continues)
      verdicts.push({ ...deprecated(label, options.deprecated), subject: label });
    const refused = !problemOf(token, known) && refusalOf(type, token.text, label, options.secret);
    const fault = token.continues ? "later-value" : token.flag.isBoolean ? "switch-value" : "other";
    if (refused) verdicts.push({ ...refused, fault, subject: `${label} ${token.text}` });
  }
  return verdicts;
}

function argumentVerdicts(line: ParsedLine): Verdict[] {
  if (line.problems.some(({ kind }) => kind !== "missing-value") || line.request) return [];
  const parameters = parametersOf(line.command);
  return shareOut(parameters, line).flatMap((texts, index) => {
    const { type = string, name = "" } = parameters[index] ?? {};
    return texts.flatMap((text) => refusalOf(type, text, `<${name}>`) ?? []);
  });
}

function refusalOf(
  type: ValueType<unknown>,
  text: string | undefined,
  label: string,
  secret?: boolean,
): Verdict | undefined {
  if (text === undefined || isUnknown(text) || !isBuiltIn(type)) return undefined;
  try {
    parseWith(type, text, { cwd: "/", env: {} });
    return undefined;
  } catch (cause) {
    return failed(refusal(cause, { type, text, label, secret }), "argument");
  }
}

function isBuiltIn({ traits }: ValueType<unknown>): boolean {
  if (!traits || traits.hasEffects) return false;
  return traits.item ? isBuiltIn(traits.item) : BUILT_IN.includes(traits.kind);
}

function failed(error: unknown, fault?: Fault): Verdict {
  const message = messageOf(error).replace(new RegExp(`[${UNKNOWN}${ELISION}]+`, "g"), "...");
  return { severity: "error", message, fault: fault ?? faultOf(error) };
}

function faultOf(error: unknown): Fault {
  const { code } = error as Partial<UsageError>;
  if (code === "unknown-command") return isMistyped(error) ? "mistyped-command" : code;
  return code === "extra-argument" ? code : "other";
}

function deprecated(subject: string, advice: true | string): Verdict {
  return {
    severity: "warning",
    message: `${subject} is deprecated${advice === true ? "" : `: ${withoutColor(advice)}`}`,
  };
}
