import { messageOf } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { CommandError } from "../../../index.js";
import { linkTarget, removeDrafts } from "../../shared/file.js";
import { makeFolder } from "../../shared/folder.js";
import type { ConfigFile } from "../files/config-file.js";
import { shown } from "../messages.js";
import { Draft } from "./draft.js";
import { withLock } from "../../shared/lock.js";
import { isOpenToOthers, storeFile } from "./store-file.js";

/** A file to edit, our key in it if it is shared, and whether it will hold a secret. */
export interface Target {
  readonly path: string;
  readonly key: string | undefined;
  readonly isPrivate: boolean;
}

/** Changes a file whole or not at all, in turn with other processes, and gives its new settings. */
export async function editFile(target: Target, edit: (draft: Draft) => Promise<void>): Promise<ConfigFile> {
  const { path, key, isPrivate } = target;
  // The first try needs no lock, so a change that is refused or has no effect leaves no trace.
  const draft = await Draft.open(path, key);
  await edit(draft);
  const stats = builtin("node:fs").statSync(path, { throwIfNoEntry: false });
  if (!draft.isChanged && !(isPrivate && stats && isOpenToOthers(stats))) return draft.file;
  const real = writing(path, () => withFolder(linkTarget(path)));
  const saved = await withLock(real, async (isHeld) => {
    const current = await Draft.open(path, key);
    const final = current.hasOriginOf(draft) ? draft : current;
    if (final === current) await edit(current);
    if (!isHeld()) return undefined;
    removeDrafts(real);
    writing(path, () => storeFile(real, final.bytes, isPrivate));
    return final.file;
  }).catch((cause: unknown) => {
    throw (cause as NodeJS.ErrnoException).syscall ? unwritten(path, cause) : cause;
  });
  return saved ?? editFile(target, edit);
}

/** Makes a file's folder if that is missing, and refuses one in which no writer could take its turn. */
function withFolder(file: string): string {
  const fs = builtin("node:fs");
  const folder = builtin("node:path").dirname(file);
  makeFolder(folder);
  try {
    fs.accessSync(folder, fs.constants.W_OK);
    return file;
  } catch (cause) {
    const need = "cmdrule keeps a lock and a copy there while it writes";
    throw new Error(`the folder ${shown(folder)} is not writable, and ${need}`, { cause });
  }
}

function writing<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (cause) {
    throw unwritten(path, cause);
  }
}

function unwritten(path: string, cause: unknown): CommandError {
  return new CommandError(`cannot write ${shown(path)}: ${messageOf(cause)}`, { cause });
}
