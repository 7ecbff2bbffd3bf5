// Gives one flag its setting, or says where and why that fails.
import type { Provenance } from "../../commands/plugin.js";
import { factsOfError, reworded, usageError } from "../../errors.js";
import { types, UsageError, type Context, type Input } from "../../index.js";
import { guardedMessage, refusalMessage } from "../../text/refusal.js";
import { isEmpty, isScalar, type Value } from "./formats/document.js";
import type { KeyIndex } from "./key-index.js";
import { placeOf, keyOf, quoteKey, settingError, type ConfigFile, type Setting } from "./files/config-file.js";
import { isTrue, SettingError, textsOf } from "./formats/texts.js";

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
  settings: Setting[],
  file: ConfigFile,
  index: KeyIndex,
  context: Context,
): Promise<boolean> {
  const [setting, second] = settings.filter(({ value }) => !isEmpty(value));
  if (setting && second) throw doubled(setting, second, file);
  const from = { place: file.path, cwd: file.folder, project: file.isProject };
  if (!setting) {
    const isBlank = !!flag.blank && settings.some((one) => one.value && !isNegation(one, flag));
    if (isBlank) flag.blank(from);
    return isBlank;
  }
  try {
    setFlag(flag, setting, from, context);
    return true;
  } catch (error) {
    throw await withLine(error, setting, file, index);
  }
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

/** Whether a setting has a flag's `no-` key. */
export function isNegation({ key }: Setting, { name, aliases }: Pick<Input, "name" | "aliases">): boolean {
  return ![name, ...aliases].some((one) => `.${key}`.endsWith(`.${keyOf([one])}`));
}

function setFlag(flag: Input, setting: Setting, from: Provenance, context: Context): void {
  const { value } = setting;
  if (!isNegation(setting, flag)) giveValue(flag, value, from);
  else if (saysYes(value, context) && !flag.toggle?.(false, from)) flag.set("false", from);
}

/** Gives a flag a value of a file. */
export function giveValue(flag: Input, value: Value, from: Provenance): void {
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
