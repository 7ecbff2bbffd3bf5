// No message may hold a word that follows a secret's key.
import { factsOfError, usageError } from "../../../errors.js";
import type { Context, PluginHost, UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { guardedMessage } from "../../../text/refusal.js";
import { isSecret } from "../keys/command-keys.js";
import { KeyIndex } from "../keys/key-index.js";
import { keyPartOf, splitEntry } from "./typed-key.js";

/** An error that shows none of the words of a config command's line, if they may be a secret. */
export async function conceal(error: UsageError, app: PluginHost, context: Context): Promise<UsageError | undefined> {
  const [typed] = context.args;
  const { words, refusal } = factsOfError(error);
  // That error shows only the word that was taken for a command.
  if (error.code === "unknown-command") return undefined;
  if (typed === undefined || !(words ?? refusal) || refusal?.isSecret || !(await mayBeSecret(typed, app, context)))
    return undefined;
  const advice = 'put "--" before a value that starts with a dash';
  const fault = refusal ? guardedMessage(refusal) : `a word after ${quote(keyPartOf(typed))} does not fit there`;
  return usageError(error.code, `${fault} (it is not shown, since it may be secret); ${advice}`, {});
}

/** A key that reaches nothing may be a secret's, mistyped. */
async function mayBeSecret(typed: string, app: PluginHost, context: Context): Promise<boolean> {
  const keys = await new KeyIndex(app, context).allKeys().catch(() => undefined);
  if (!keys) return true;
  const uses = keys.reachedBy(splitEntry(typed, keys).key);
  return uses.length ? uses.some(({ flag }) => isSecret(flag)) : keys.hasSecret;
}
