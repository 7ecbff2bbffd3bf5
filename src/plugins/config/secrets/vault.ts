// Keeps a file and the store in step: a secret is stored before the file refers to it, and deleted after it has ceased to.
import { messageOf } from "../../../errors.js";
import { CommandError } from "../../../index.js";
import { printable, quote, SECRET } from "../../../text/escape.js";
import { isObject, toJson } from "../../../text/json.js";
import { warn } from "../../shared/status.js";
import type { ConfigFile } from "../files/config-file.js";
import { dataIn, type ConfigValue } from "../formats/data.js";
import type { Value } from "../formats/document.js";
import type { Described } from "../keys/described.js";
import type { Location } from "../location.js";
import type { SecretStore } from "../options.js";
import type { Draft } from "../writing/draft.js";
import { editFile, type Target } from "../writing/edit.js";
import { leavesOf } from "../writing/values.js";
import { dataUnder } from "./read.js";
import { AS_JSON, keyIn, REFERENCE } from "./reference.js";

/** Edits a file as `editFile` does. The edit gets a vault if the program has a store. */
export async function editWithSecrets(
  target: Target,
  { options: { secrets }, context }: Location,
  edit: (draft: Draft, vault: Vault | undefined) => Promise<void>,
): Promise<ConfigFile> {
  if (!secrets) return editFile(target, (draft) => edit(draft, undefined));
  const vault = new Vault(secrets);
  let before: string[] = [];
  let saved: ConfigFile | undefined;
  try {
    saved = await editFile(target, async (draft) => {
      before = keysIn(draft.file);
      await edit(draft, vault);
      await vault.store(keysIn(draft.file));
    });
    return saved;
  } finally {
    const kept = new Set(saved ? keysIn(saved) : before);
    for (const key of new Set([...before, ...vault.stored])) {
      try {
        if (!kept.has(key)) await secrets.delete(key);
      } catch (cause) {
        warn(context, `cannot delete ${quote(key)} from the secret store: ${printable(messageOf(cause), Infinity)}`);
      }
    }
  }
}

/** The new secrets of one edit. They reach the store only once the edit has passed its checks. */
export class Vault {
  /** The keys that the store has been given. */
  readonly stored = new Set<string>();
  readonly #secrets: SecretStore;
  readonly #new = new Map<string, { data: ConfigValue; flag: Described }>();

  constructor(secrets: SecretStore) {
    this.#secrets = secrets;
  }

  /** Takes in a flag's secret, and gives the reference to write. */
  add(data: ConfigValue, flag: Described): string {
    const key = `${flag.name.replace(/[^\w.-]/g, "_")}-${crypto.randomUUID()}${typeof data === "string" ? "" : AS_JSON}`;
    this.#new.set(key, { data, flag });
    return REFERENCE + key;
  }

  /** A flag's value in the file as plain data, from the store if it is a reference. */
  async open(value: Value, flag: Described): Promise<unknown> {
    const key = keyIn(value);
    if (!key) return dataIn(value);
    try {
      return this.#new.get(key)?.data ?? (await dataUnder(key, this.#secrets));
    } catch (cause) {
      const fault = `cannot read ${flag.label} from the secret store: ${printable(messageOf(cause), Infinity)}`;
      throw new CommandError(`${fault}\nTo replace it, set all of its entries at once.`);
    }
  }

  /** Stores the new secrets among those that a file refers to. */
  async store(keys: readonly string[]): Promise<void> {
    for (const [key, { data, flag }] of this.#new) {
      if (!keys.includes(key) || this.stored.has(key)) continue;
      const text = typeof data === "string" ? data : toJson(data);
      try {
        await this.#secrets.set(key, text);
        this.stored.add(key);
      } catch (failure) {
        // The failure is no `cause`, since it may quote the secret.
        const reason = without([text, ...textsIn(data)], messageOf(failure));
        const other = flag.env ? `set ${flag.env}` : `give ${flag.label} on each command line`;
        throw new CommandError(
          `cannot put ${flag.label} in the secret store: ${printable(reason, Infinity)}\nNothing was saved; ${other} instead.`,
        );
      }
    }
  }
}

function keysIn({ root }: ConfigFile): string[] {
  return leavesOf(root, []).flatMap(([, value]) => keyIn(value) ?? []);
}

function textsIn(data: unknown): string[] {
  return isObject(data) ? Object.values(data).flatMap(textsIn) : [String(data)].filter(Boolean);
}

/** A message with some texts hidden. A very short one counts only as a whole word. */
function without(texts: readonly string[], message: string): string {
  const escaped = texts.map((text) => text.replace(/[^\w\s]/g, "\\$&"));
  return message.replace(
    new RegExp(escaped.map((one) => (one.length < 4 ? `\\b${one}\\b` : one)).join("|"), "g"),
    SECRET,
  );
}
