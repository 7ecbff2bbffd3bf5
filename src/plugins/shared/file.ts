import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { userId } from "../../host/facts.js";
import { CommandError } from "../../index.js";

/** Whether a file holds this text, whatever line endings a checkout gave it. */
export function isCurrent(file: string, text: string): boolean {
  const fs = builtin("node:fs");
  return fs.existsSync(file) && fs.readFileSync(file, "utf8").replace(/^\ufeff|\r(?=\n)/g, "") === text;
}

/** The file that a path leads to through any links, whether or not it exists. */
export function linkTarget(file: string): string {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  if (fs.statSync(file, { throwIfNoEntry: false })) return fs.realpathSync(file);
  if (!fs.lstatSync(file, { throwIfNoEntry: false })) return file;
  return linkTarget(path.resolve(fs.realpathSync(path.dirname(file)), fs.readlinkSync(file)));
}

/** A new name beside a file, for the text that is to replace it. */
export function draftOf(file: string): string {
  return `${file}.${crypto.randomUUID()}.tmp`;
}

/** Throws for a file that may not be written. A rename needs no right to the file itself, and root needs none at all. */
export function refuseReadOnly(file: string, { mode }: { mode: number }): void {
  const fs = builtin("node:fs");
  if (!(mode & 0o222)) throw new Error("it is read-only");
  fs.accessSync(file, fs.constants.W_OK);
}

/** Removes the drafts that a killed process left beside a file. No other process may be replacing it. */
export function removeDrafts(file: string): void {
  const fs = builtin("node:fs");
  const { dir, base } = builtin("node:path").parse(file);
  const isDraft = (name: string): boolean => name.replace(/\.[\da-f-]{36}\.tmp$/, "/") === `${base}/`;
  for (const name of fs.readdirSync(dir).filter(isDraft)) fs.rmSync(`${dir}/${name}`, { force: true });
}

/** Replaces a file whole or not at all. A link stays a link, and the file keeps its mode. */
export function replaceFile(file: string, content: string | Uint8Array): void {
  const fs = builtin("node:fs");
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return fs.writeFileSync(file, content);
    if (old) refuseReadOnly(file, old);
    const target = linkTarget(file);
    fs.mkdirSync(builtin("node:path").dirname(target), { recursive: true });
    const draft = draftOf(target);
    try {
      fs.writeFileSync(draft, content, { flag: "wx", flush: true, mode: old?.mode });
      if (old && userId() === 0) fs.chownSync(draft, old.uid, old.gid);
      if (old) fs.chmodSync(draft, old.mode);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw new CommandError(`cannot write ${file}: ${messageOf(cause)}`, { cause });
  }
}
