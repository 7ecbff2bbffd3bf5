import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { CommandError } from "../../index.js";

/** Whether a file holds this text, whatever line endings a checkout gave it. */
export function isCurrent(file: string, text: string): boolean {
  const fs = builtin("node:fs");
  return fs.existsSync(file) && fs.readFileSync(file, "utf8").replace(/^\ufeff|\r(?=\n)/g, "") === text;
}

/** Replaces a file whole or not at all. A link stays a link, and the file keeps its mode. */
export function replaceFile(file: string, text: string): void {
  const fs = builtin("node:fs");
  try {
    const old = fs.statSync(file, { throwIfNoEntry: false });
    // A device or a pipe cannot be replaced, only written to.
    if (old && !old.isFile()) return fs.writeFileSync(file, text);
    fs.mkdirSync(builtin("node:path").dirname(file), { recursive: true });
    const target = old ? fs.realpathSync(file) : file;
    const draft = `${target}.${crypto.randomUUID()}.tmp`;
    try {
      fs.writeFileSync(draft, text, { flag: "wx", flush: true });
      if (old) fs.chmodSync(draft, old.mode);
      fs.renameSync(draft, target);
    } finally {
      fs.rmSync(draft, { force: true });
    }
  } catch (cause) {
    throw new CommandError(`cannot write ${file}: ${messageOf(cause)}`, { cause });
  }
}
