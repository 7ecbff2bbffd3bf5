// Puts new bytes in a config file, which stays the same file to everyone who uses it.
import type { Stats } from "node:fs";
import { messageOf } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { onWindows } from "../../../host/facts.js";
import { CommandError } from "../../../index.js";
import { draftOf, refuseReadOnly } from "../../shared/file.js";
import { handOver } from "../../shared/folder.js";
import { shown } from "../messages.js";

const PRIVATE_FILE = 0o600;

/** Whether others may read a file of this mode. Windows has no such modes. */
export function isOpenToOthers({ mode }: Stats): boolean {
  return !onWindows() && (mode & 0o077) !== 0;
}

/** Writes a file whole or not at all. It keeps its owner, its group, its other names and, unless it gets a secret, its mode. */
export function storeFile(file: string, bytes: Uint8Array, isPrivate: boolean): void {
  const old = builtin("node:fs").statSync(file, { throwIfNoEntry: false });
  if (!old) return replace(file, bytes, (draft) => handOver(draft, builtin("node:path").dirname(file)), isPrivate);
  refuseReadOnly(file, old);
  if (old.nlink > 1) return overwrite(file, bytes, isPrivate);
  try {
    replace(file, bytes, (draft) => makeLike(old, draft, isPrivate), isPrivate);
  } catch (error) {
    // The file is another user's, or is mounted by itself. Any other failure would only be worse in place.
    if (!["EPERM", "EINVAL", "EBUSY", "EXDEV"].includes((error as NodeJS.ErrnoException).code ?? "")) throw error;
    overwrite(file, bytes, isPrivate);
  }
}

function replace(file: string, bytes: Uint8Array, prepare: (draft: string) => void, isPrivate: boolean): void {
  const fs = builtin("node:fs");
  const draft = draftOf(file);
  try {
    fs.writeFileSync(draft, "", { flag: "wx", mode: PRIVATE_FILE });
    if (isPrivate) makePrivate(draft);
    fs.writeFileSync(draft, bytes, { flush: true });
    prepare(draft);
    fs.renameSync(draft, file);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}

function makeLike({ uid, gid, mode }: Stats, draft: string, isPrivate: boolean): void {
  const fs = builtin("node:fs");
  const made = fs.statSync(draft);
  if (made.uid !== uid || made.gid !== gid) fs.lchownSync(draft, uid, gid);
  if (!isPrivate) fs.chmodSync(draft, mode);
}

/** Writes into the file itself. A copy of the old text stays until the file is whole again. */
function overwrite(file: string, bytes: Uint8Array, isPrivate: boolean): void {
  const fs = builtin("node:fs");
  if (isPrivate) makePrivate(file);
  const before = fs.readFileSync(file);
  const copy = `${file}.${crypto.randomUUID()}.bak`;
  replace(copy, before, () => {}, false);
  try {
    fillWith(file, bytes);
  } catch (cause) {
    try {
      fillWith(file, before);
    } catch {
      throw new Error(`${messageOf(cause)}; its old text is in ${shown(copy)}`, { cause });
    }
    fs.rmSync(copy);
    throw cause;
  }
  fs.rmSync(copy);
}

/** The file is cut only afterwards, so that the old text can go back even on a full disk. */
function fillWith(file: string, bytes: Uint8Array): void {
  const fs = builtin("node:fs");
  const descriptor = fs.openSync(file, "r+");
  try {
    fs.writeFileSync(descriptor, bytes);
    fs.ftruncateSync(descriptor, bytes.length);
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Some file systems take any mode in silence, and keep none. */
function makePrivate(file: string): void {
  const fs = builtin("node:fs");
  try {
    if (isOpenToOthers(fs.statSync(file))) fs.chmodSync(file, PRIVATE_FILE);
  } catch {
    // The test below says what is wrong.
  }
  if (isOpenToOthers(fs.statSync(file)))
    throw new CommandError("others can read it, and it cannot be made private; keep the secret in a file of your own");
}
