import type { Context } from "../commands/context.js";
import { optionalVariable } from "../host/environment.js";
import { invocationOf } from "../routing/invocation.js";

/** Whether somebody can be asked: stdin and stderr are terminals, `CI` is unset and `-no-input` is absent. */
export function isInteractive(context: Context): boolean {
  if (optionalVariable(context.env, "CI") || context.lookup("no-input")?.value === true) return false;
  const answers = answersOf(context);
  return answers ? answers.length > 0 : !!context.stderr.isTTY && !!context.stdin.isTTY;
}

/** @internal The answers that `invoke` was given and that are still unused, if it was given any. */
export function answersOf(context: Context): string[] | undefined {
  return invocationOf(context)?.host.answers;
}
