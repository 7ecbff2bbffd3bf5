import { builtin, mayHaveLoaded } from "./builtin.js";
import { isUnopened } from "./guard.js";

/** Whether stdout is Node's own, nobody has opened it, and it is no terminal. Any stream for it loads Node's `stream`. */
export function isUntouchedPipeOrFile(): boolean {
  if (!isUnopened("stdout") || mayHaveLoaded("stream")) return false;
  return !builtin("node:fs").fstatSync(1).isCharacterDevice();
}

/** Writes without the stream, which takes longer to open than a program takes to start. It gives what is left over. */
export function writeDirectly(text: string | Uint8Array): Buffer {
  const bytes = Buffer.from(text);
  try {
    return bytes.subarray(builtin("node:fs").writeSync(1, bytes));
  } catch {
    return bytes; // The stream will wait for a full pipe, or meet the same failure and report it.
  }
}
