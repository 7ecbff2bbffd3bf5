// Folders of the program's own in a user's home.
import { builtin } from "../../host/builtin.js";
import { userId } from "../../host/facts.js";

const PRIVATE_FOLDER = 0o700;

/** Makes a folder and those above it, private as XDG says. */
export function makeFolder(folder: string): void {
  const fs = builtin("node:fs");
  if (fs.existsSync(folder)) return;
  const above = builtin("node:path").dirname(folder);
  if (above !== folder) makeFolder(above);
  // Another writer may be making it too.
  if (fs.mkdirSync(folder, { recursive: true, mode: PRIVATE_FOLDER })) handOver(folder, above);
}

/** What root makes in a user's folder is that user's, or they could not read it. */
export function handOver(made: string, folder: string): void {
  if (userId() !== 0) return;
  const fs = builtin("node:fs");
  const { uid, gid } = fs.statSync(folder);
  try {
    fs.lchownSync(made, uid, gid);
  } catch {
    // Root may not give files away in every container or on every share, and the file is still of use to root.
  }
}
