// `config profile list` and `delete`, and the key that chooses one. All work when the chosen profile is gone.
import { UsageError } from "../../../index.js";
import { quote } from "../../../text/escape.js";
import { warn } from "../../shared/status.js";
import { writtenPath, type ConfigFile } from "../files/config-file.js";
import { isProfileFlag } from "../keys/command-keys.js";
import { chosenIn, DEFAULT, definitionsIn, namesIn } from "../profiles/layers.js";
import { unknownProfile } from "../profiles/unknown.js";
import { editWithSecrets } from "../secrets/vault.js";
import type { Store } from "../store.js";
import type { Change } from "./change.js";
import { targetOf } from "./target.js";

/** A row of `config profile list`. */
export interface ListedProfile {
  readonly name: string;
  /** Whether it is in force. */
  readonly current: boolean;
}

/** The profiles, with `default` first. */
export async function listProfiles(store: Store): Promise<ListedProfile[]> {
  const file = await store.userFile();
  const [names, current] = [namesIn(file), store.profileIn(file)];
  if (!names.includes(current)) warn(store.context, `the profile in force, ${quote(current)}, does not exist`);
  return names.map((name) => ({ name, current: name === current }));
}

/** Removes a profile. A file that chooses it goes on doing so, since the default may be another account. */
export async function deleteProfile(store: Store, name: string): Promise<void> {
  if (name === DEFAULT) throw new UsageError(`${quote(name)} means no profile, so it cannot be deleted`);
  const file = await editWithSecrets(targetOf(store, false), store, async (draft) => {
    const definitions = definitionsIn(draft.file).filter((setting) => setting.name === name);
    if (!definitions.length) throw unknownProfile(name, draft.file);
    for (const setting of definitions) await draft.remove([...draft.file.above, ...writtenPath(setting)]);
  });
  if (chosenIn(file) === name)
    warn(store.context, `${quote(name)} is still chosen, so runs fail until you run "config profile use"`);
}

/** Whether a change is to the key `profile`, which stands outside every profile. */
export function isChoice({ uses }: Pick<Change, "uses">): boolean {
  return uses.some(({ flag }) => isProfileFlag(flag));
}

/** A change to that key as it is written: the profile must exist, and the default needs no key. */
export function checkedChoice(change: Change, file: ConfigFile): Change {
  const name = change.data === null ? DEFAULT : String(change.data as string);
  if (!namesIn(file).includes(name)) throw unknownProfile(name, file);
  return { ...change, data: name === DEFAULT ? null : name };
}
