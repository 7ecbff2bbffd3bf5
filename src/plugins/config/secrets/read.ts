// Fetches the secret that a reference stands for.
import { messageOf } from "../../../errors.js";
import { runInfo, type Context } from "../../../index.js";
import { printable } from "../../../text/escape.js";
import { outermost } from "../../shared/line-state.js";
import { warn } from "../../shared/status.js";
import { valueOf } from "../formats/data.js";
import type { Value } from "../formats/document.js";
import type { SecretStore } from "../options.js";
import { AS_JSON } from "./reference.js";

/** What the store has answered, for each command line with all that it runs. */
const ANSWERS = new WeakMap<object, Map<string, Promise<Value>>>();

/** The secret of a flag, or `null` after a warning. The store is asked once, since it may ask the user. */
export function readOnce(
  key: string,
  label: string,
  secrets: SecretStore | undefined,
  context: Context,
): Promise<Value> {
  const line = runInfo(context)?.batch ?? outermost(context);
  const answers = ANSWERS.get(line) ?? new Map<string, Promise<Value>>();
  const answer =
    answers.get(key) ??
    dataUnder(key, secrets).then(valueOf, (cause: unknown) => {
      warn(context, `cannot read ${label} from the secret store: ${printable(messageOf(cause), Infinity)}`);
      return null;
    });
  ANSWERS.set(line, answers.set(key, answer));
  return answer;
}

/** What was stored under a key. It throws if there is nothing. */
export async function dataUnder(key: string, secrets: SecretStore | undefined): Promise<unknown> {
  if (!secrets) throw new Error("this program has none; store the secret again");
  const text = await secrets.get(key);
  if (typeof text !== "string" || !text) throw new Error("it is not there; store it again");
  try {
    return key.endsWith(AS_JSON) ? (JSON.parse(text) as unknown) : text;
  } catch {
    // The parser's own message would quote the text.
    throw new Error("it is damaged; store it again");
  }
}
