import type { Context } from "../commands/context.js";
import { CommandError, DefinitionError, UsageError } from "../errors.js";
import type { DeclaredFlag } from "../flags/values/declared-flag.js";
import { builtin } from "../host/builtin.js";
import { invocationOf } from "../routing/invocation.js";
import { escapeControls, printable, quote } from "../text/escape.js";
import { answersOf, obstacleToAsking } from "./interactive.js";
import { takeTerminal } from "./terminal.js";

/** Asks a question that only `y` or `yes`, as a whole line, answers. */
export async function obtainConsent(context: Context, question: string, skip: string | undefined): Promise<true> {
  const flag = skip === undefined ? undefined : (context.lookup(skip) as Partial<DeclaredFlag> | undefined);
  if (skip !== undefined && !flag)
    throw new DefinitionError(`confirm has { skip: "${skip}" }, but there is no such flag; declare it`);
  const invocation = invocationOf(context);
  // Reading `context.signal` would make the command answer for signals from here on.
  const signal = invocation ? invocation.host.awaitedSignal : context.signal;
  if (signal?.aborted) throw interruption();
  if (flag?.value === true && !flag.isFromProject) return true;
  const obstacle = obstacleToAsking(context);
  if (obstacle && flag?.value === true) {
    const warning = `agreed to ${quote(question)}, since ${printable(flag.place ?? "", Infinity)} sets ${flag.label}`;
    context.stderr.write(`${invocation?.program.name}: warning: ${warning}\n`);
    return true;
  }
  if (obstacle) {
    const advice = flag ? `pass ${flag.label ?? `-${skip}`} to agree` : "run it in a terminal";
    throw new UsageError(`nobody can be asked ${quote(question)}, since ${obstacle}; ${advice}`, {
      code: "missing-flag",
    });
  }
  const answer = await takeTerminal(context, () => readAnswer(context, `${escapeControls(question)} [y/N] `, signal));
  if (answer === undefined) throw interruption();
  if (/^y(es)?$/i.test(answer.trim())) return true;
  throw new CommandError("cancelled");
}

/** One line, or nothing after Ctrl-C, Ctrl-D or an abort. */
async function readAnswer(
  context: Context,
  prompt: string,
  signal: AbortSignal | undefined,
): Promise<string | undefined> {
  const { stderr } = context;
  const answers = answersOf(context);
  if (answers) {
    stderr.write(`${prompt}\n`);
    return answers.shift();
  }
  const reader = builtin("node:readline").createInterface({ input: context.stdin, output: stderr, prompt, signal });
  const answer = await new Promise<string | undefined>((resolve) => {
    const giveUp = (): void => resolve(undefined);
    reader.once("line", resolve).once("SIGINT", giveUp).once("close", giveUp).prompt();
  });
  reader.close();
  if (answer === undefined) stderr.write("\n");
  return answer;
}

function interruption(): CommandError {
  return new CommandError("", { exitCode: 130 });
}
