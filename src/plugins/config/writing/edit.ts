import { messageOf } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { CommandError } from "../../../index.js";
import { linkTarget, removeDrafts, replaceFile } from "../../shared/file.js";
import type { ConfigFile } from "../files/config-file.js";
import { shown } from "../messages.js";
import { Draft } from "./draft.js";
import { withLock } from "./lock.js";

const PRIVATE = 0o600;

/** A file to edit, our key in it if it is shared, and whether it will hold a secret. */
export interface Target {
  readonly path: string;
  readonly key: string | undefined;
  readonly isPrivate: boolean;
}

/** Changes a file whole or not at all, in turn with other processes, and gives its new settings. */
export async function editFile(target: Target, edit: (draft: Draft) => Promise<void>): Promise<ConfigFile> {
  const fs = builtin("node:fs");
  const { path, key, isPrivate } = target;
  // The first try needs no lock, so a change that is refused or has no effect leaves no trace.
  const draft = await Draft.open(path, key);
  await edit(draft);
  const isOpenToOthers = isPrivate && (fs.statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o077;
  if (!draft.isChanged && !isOpenToOthers) return draft.file;
  try {
    const real = linkTarget(path);
    fs.mkdirSync(builtin("node:path").dirname(real), { recursive: true });
    const saved = await withLock(real, async (isHeld) => {
      const current = await Draft.open(path, key);
      const final = current.hasOriginOf(draft) ? draft : current;
      if (final === current) await edit(current);
      if (!isHeld()) return undefined;
      removeDrafts(real);
      replaceFile(path, final.bytes, isPrivate || !fs.existsSync(path) ? PRIVATE : undefined);
      return final.file;
    });
    return saved ?? (await editFile(target, edit));
  } catch (cause) {
    if (!(cause as NodeJS.ErrnoException).syscall) throw cause;
    throw new CommandError(`cannot write ${shown(path)}: ${messageOf(cause)}`, { cause });
  }
}
