// Writes changes that have been checked, into the profile in force.
import { quote } from "../../../text/escape.js";
import { warn } from "../../shared/status.js";
import type { ConfigFile } from "../files/config-file.js";
import { dataIn, isPlainObject } from "../formats/data.js";
import { isSecret } from "../keys/command-keys.js";
import type { ProgramKeys, Use } from "../keys/program-keys.js";
import { chosenIn, DEFAULT, namesIn } from "../profiles/layers.js";
import { refuseUnknown } from "../profiles/unknown.js";
import { editWithSecrets } from "../secrets/vault.js";
import type { Store } from "../store.js";
import type { Draft } from "../writing/draft.js";
import { applyChange, goesToStore, settingsOf, type Change, type Layer } from "./change.js";
import { checkedChoice, isChoice } from "./profiles.js";
import { refuseConflicts, warnOfWinners } from "./rivals.js";
import { sealed } from "./seal.js";
import { targetOf } from "./target.js";

/** Makes all of the changes or none, and gives the file's path. */
export async function writeChanges(changes: readonly Change[], keys: ProgramKeys, store: Store): Promise<string> {
  const written = changes.filter(({ data }) => data !== null).flatMap(({ uses }) => uses);
  const settings = changes.filter((change) => !isChoice(change));
  const isPlain = ({ flag }: Use): boolean => isSecret(flag) && !(store.options.secrets && goesToStore(flag));
  const target = targetOf(store, written.some(isPlain));
  let profile = DEFAULT;
  let existed = true;
  const file = await editWithSecrets(target, store, async (draft, vault) => {
    profile = settings.length ? store.profileIn(draft.file) : DEFAULT;
    await refuseUnknown(profile, draft.file, store);
    const layer = layerOf(draft, profile, store);
    existed = namesIn(draft.file).includes(profile);
    for (const setting of settings) {
      const whole = await withInherited(setting, store.layersOf(draft.file, profile), store);
      const change = vault ? await sealed(whole, layer.file, vault, store) : whole;
      if (change) await applyChange(change, layer, keys, store);
    }
    // A profile outlives its last key.
    if (existed && !namesIn(draft.file).includes(profile)) await layer.set([], {});
    await refuseConflicts(written, layer.file, store);
    for (const change of changes.filter(isChoice))
      await applyChange(checkedChoice(change, draft.file), layerOf(draft, DEFAULT, store), keys, store);
  });
  if (!existed && chosenIn(file) === profile && store.profile === undefined)
    warn(store.context, `the chosen profile ${quote(profile)} was gone, and has been made anew`);
  await warnOfWinners(written, store.layersOf(file, profile)[0], store);
  return target.path;
}

/** A profile's map replaces the inherited one whole, so its first entry brings the others along. */
async function withInherited(change: Change, [own, rest]: readonly ConfigFile[], store: Store): Promise<Change> {
  const { key, uses, entry, data } = change;
  if (entry === undefined || !isPlainObject(data) || !own || !rest || uses.some(({ flag }) => isSecret(flag)))
    return change;
  if ((await settingsOf(change, own, store)).length) return change;
  const inherited = dataIn((await settingsOf(change, rest, store)).at(-1)?.value ?? null);
  return isPlainObject(inherited) ? { key, uses, data: { ...inherited, ...data } } : change;
}

function layerOf(draft: Draft, profile: string, store: Store): Layer {
  let [whole, [part]] = [draft.file, store.layersOf(draft.file, profile)];
  const current = (): ConfigFile => {
    if (whole !== draft.file) [whole, [part]] = [draft.file, store.layersOf(draft.file, profile)];
    return part;
  };
  return {
    get file() {
      return current();
    },
    set: (path, data) => draft.set([...current().above, ...path], data),
    remove: (path) => draft.remove([...current().above, ...path]),
  };
}
