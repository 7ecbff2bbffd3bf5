import type { Context } from "../commands/context.js";
import { isCi } from "../host/environment.js";
import { invocationOf } from "../routing/invocation.js";

/** Whether somebody can be asked: stdin and stderr are terminals, `CI` is unset or false, and `-no-input` is absent. */
export function isInteractive(context: Context): boolean {
  return !obstacleToAsking(context);
}

/** @internal Why nobody can be asked, if that is so. */
export function obstacleToAsking(context: Context): string | undefined {
  if (isCi(context.env)) return "CI is set";
  if (context.lookup("no-input")?.value === true) return "no-input is set";
  const answers = answersOf(context);
  if (answers) return answers.length ? undefined : "the answers have run out";
  if (context.stderr.isTTY && context.stdin.isTTY) return undefined;
  return `${context.stdin.isTTY ? "stderr" : "stdin"} is not a terminal`;
}

/** @internal The answers that `invoke` was given and that are still unused, if it was given any. */
export function answersOf(context: Context): string[] | undefined {
  return invocationOf(context)?.host.answers;
}
