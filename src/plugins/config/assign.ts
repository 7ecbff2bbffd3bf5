// Gives one flag its setting, or says where and why that fails.
import { factsOfError, reworded, usageError } from "../../errors.js";
import { runInfo, types, UsageError, type Context, type Input, type Provenance } from "../../index.js";
import { guardedMessage, refusalMessage } from "../../text/refusal.js";
import { placeOf, quoteKey, settingError, type ConfigFile, type Setting } from "./files/config-file.js";
import { isEmpty, isScalar, type Value } from "./formats/document.js";
import { isTrue, SettingError, textsOf } from "./formats/texts.js";
import { isSecret } from "./keys/command-keys.js";
import type { KeyIndex } from "./keys/key-index.js";
import { winnerOf, type Offers } from "./match.js";
import { keyIn, takesAnyText } from "./secrets/reference.js";
import { Store } from "./store.js";

/** The error for two keys that mean the same. */
export function doubled(first: Setting, second: Setting, file: ConfigFile): UsageError {
  const [one, other] = [quoteKey(first), quoteKey(second)];
  return settingError(second, file, (place) =>
    first.key === second.key
      ? `${other} is set twice${one === other ? "" : `, also as ${one}`}, in ${place}; keep one`
      : `${one} and ${other} in ${place} are one flag; keep one`,
  );
}

/** Gives a flag the setting of one table; false if that has nothing for it. */
export async function assignSetting(
  flag: Input,
  { file, to }: Offers<Input>,
  store: Store,
  context: Context,
): Promise<boolean> {
  const matches = to(flag);
  const [first, second] = matches.filter(({ setting }) => !isEmpty(setting.value));
  if (first && second) throw doubled(first.setting, second.setting, file);
  const winner = winnerOf(matches, !!flag.blank);
  if (!winner) return false;
  const { setting, isNegation } = winner;
  const from = { place: file.path, cwd: file.folder, project: file.isProject };
  try {
    if (!isNegation) giveValue(flag, await revealed(setting.value, flag, store, context), from);
    else if (saysYes(setting.value, context) && !flag.toggle?.(false, from)) flag.set("false", from);
    return true;
  } catch (error) {
    throw await withLine(error, setting, file, store.index);
  }
}

/** A value of a file, or the secret that it refers to. */
async function revealed(value: Value, flag: Input, { options }: Store, context: Context): Promise<Value> {
  const key = isSecret(flag) && keyIn(value);
  if (!key) return value;
  const batch = runInfo(context)?.batch;
  const command = batch instanceof Store ? batch.context : undefined;
  // A config command shows no secret, so any text will do for a flag that takes any.
  if (command && takesAnyText(flag.type)) return value;
  return (await import("./secrets/read.js")).readOnce(key, flag.label, options.secrets, command ?? context);
}

/** Adds the line to a refusal. A mistyped line may have swallowed the next, so several words are quoted only if none can be secret. */
async function withLine(error: unknown, setting: Setting, file: ConfigFile, index: KeyIndex): Promise<unknown> {
  if (error instanceof SettingError)
    return settingError(setting, file, (place) => `${quoteKey(setting)} in ${place} ${error.message}`);
  const { refusal } = factsOfError(error);
  if (!refusal || !(error instanceof UsageError)) return error;
  const placed = { ...refusal, place: placeOf(setting, file) };
  const facts = { file: file.path, line: file.lineOf?.(setting) };
  const isGuarded = !refusal.isSecret && !isOwnWord(setting.value) && (await index.mayHaveSecrets());
  if (isGuarded) return usageError(error.code, guardedMessage(placed), facts);
  return reworded(error, refusalMessage(placed), facts);
}

function isOwnWord(value: Value): boolean {
  return isScalar(value) && !value.mayHaveLostKey && !/[\s,:=]/.test(value.text);
}

/** Gives a flag a value of a file. */
export function giveValue(flag: Input, value: Value, from: Provenance): void {
  if (!value) return;
  if (isEmpty(value)) return flag.blank?.(from);
  const isToggled = isScalar(value) && value.kind === "boolean" && flag.toggle?.(isTrue(value), from);
  if (!isToggled) flag.set(textsOf(value, flag.type), from);
}

function saysYes(value: Value, context: Context): boolean {
  try {
    return types.bool.parse(isScalar(value) ? value.text : "", context);
  } catch {
    throw new SettingError("must be true or false");
  }
}
