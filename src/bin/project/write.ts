import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { messageOf } from "../../errors.js";
import { CommandError, type Context } from "../../index.js";

/** Keeps Ctrl-C from cutting the synchronous work that follows in half: a signal that is listened for must wait. */
export function holdSignals(context: Context): void {
  context.signal.throwIfAborted();
}

/** Writes new files, all or none. */
export function createFiles(files: Record<string, string | Uint8Array>, context: Context): void {
  holdSignals(context);
  const created: string[] = [];
  try {
    for (const [file, content] of Object.entries(files)) {
      const folder = mkdirSync(dirname(file), { recursive: true });
      if (folder) created.push(folder);
      writeFileSync(file, "", { flag: "wx" });
      created.push(file);
      writeFileSync(file, content);
    }
  } catch (cause) {
    for (const path of created) rmSync(path, { recursive: true, force: true });
    throw new CommandError(`nothing was written: ${messageOf(cause)}`, { cause });
  }
}
