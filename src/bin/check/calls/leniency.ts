// Where a finding is withdrawn, or is only a warning: in prose, and in a program whose library reads lines in its own way.
import { hasMethod } from "../../../commands/command.js";
import type { Program } from "../../../commands/program.js";
import type { ParsedLine } from "../../../routing/parsed-line.js";
import { unknownCommand } from "../../../routing/problems.js";
import { hasDash } from "../../../text/dashes.js";
import type { ForeignProgram } from "../../foreign/program.js";
import { isUnknown } from "../../placeholders.js";
import type { Verdict } from "../finding.js";
import { isMistyped, judge, read } from "./judge.js";
import type { Call } from "./shell.js";

/** What is worth saying about a call. */
export async function verdictsOn(
  call: Call,
  program: Program,
  foreign: ForeignProgram | undefined,
): Promise<Verdict[]> {
  const verdicts = foreign ? await foreignVerdicts(call, foreign) : await judge(call, program);
  // Inline code such as `tool services` may be the name of a thing.
  const mayBeProse = call.isInline && !call.words.some(hasDash);
  return verdicts.map((verdict) => (mayBeProse && verdict.fault === "unknown-command" ? asWarning(verdict) : verdict));
}

async function foreignVerdicts(call: Call, foreign: ForeignProgram): Promise<Verdict[]> {
  const words = foreign.respell(call.words);
  const line = await read(words, foreign.program);
  const doubt = doubtfulWord(line);
  const verdicts = (await judge({ ...call, words }, foreign.program)).flatMap((verdict) => {
    if (verdict.severity === "warning") return verdict;
    if (doubt && verdict.fault?.endsWith("-command")) return [];
    const opinion = foreign.tolerates(call.words, line, verdict.fault ?? "other");
    if (opinion === "help") return asWarning(verdict);
    return opinion ? [] : verdict;
  });
  return doubt ? [doubt, ...verdicts] : verdicts;
}

/** A command that has both an action and subcommands gets an unknown word as an argument. If it declares one, that is likely meant. */
function doubtfulWord({ command, args: [word], dashAt, tokens }: ParsedLine): Verdict | undefined {
  const hasSubcommands = [...(command.children?.values() ?? [])].some(({ origin }) => origin === "user");
  if (word === undefined || dashAt === 0 || isUnknown(word) || !hasSubcommands || !hasMethod(command.Class, "run"))
    return undefined;
  const error = unknownCommand(word, command);
  const isAfterValues = tokens.some((token) => token.kind === "unknown" || token.flag.options.greedy);
  if (isAfterValues || (command.words.length && !isMistyped(error))) return undefined;
  return { severity: "warning", message: error.message };
}

function asWarning(verdict: Verdict): Verdict {
  return { ...verdict, severity: "warning" };
}
