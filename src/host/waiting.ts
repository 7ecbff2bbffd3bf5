// Makes writes to a pipe wait for a slow reader. The pipe's own mode is never changed, since a child may share it.
import { builtin } from "./builtin.js";
import { onWindows } from "./facts.js";
import type { OutputStream } from "./host.js";

/** The callback of a write. */
export type Done = (error?: Error | null) => void;

const [SHORTEST_PAUSE_MS, LONGEST_PAUSE_MS] = [0.02, 10];

/** Has each write wait for room whenever `mayWait` says so. Node itself waits on a terminal, a file, and Windows. */
export function waitForRoom(stream: OutputStream & { fd: number }, mayWait: () => boolean): void {
  // Bun's own `write` goes round `_write`.
  if (process.versions.bun && stream.write.name === "writeFast")
    Reflect.set(stream, "write", Reflect.get(builtin("node:stream").Writable.prototype, "write"));
  // Bun's outputs are no sockets, whatever they lead to.
  const mayQueue = "connecting" in stream || !!process.versions.bun;
  if (!mayQueue || stream.isTTY || onWindows()) return;
  const [write, writev] = [stream._write.bind(stream), stream._writev?.bind(stream)];
  stream._write = (chunk: string | Uint8Array, encoding, done): void =>
    mayWait() ? writeAll(stream.fd, [{ chunk, encoding }], done) : write(chunk, encoding, done);
  if (writev)
    stream._writev = (parts, done): void => (mayWait() ? writeAll(stream.fd, parts, done) : writev(parts, done));
}

/** Stops the thread for a while. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function writeAll(fd: number, parts: { chunk: string | Uint8Array; encoding: BufferEncoding }[], done: Done): void {
  try {
    for (const { chunk, encoding } of parts)
      writeBytes(fd, typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk);
  } catch (error) {
    return done(error as Error);
  }
  done();
}

function writeBytes(fd: number, bytes: Uint8Array): void {
  let delay = SHORTEST_PAUSE_MS;
  for (let written = 0; written < bytes.length;) {
    try {
      written += builtin("node:fs").writeSync(fd, bytes, written);
      delay = SHORTEST_PAUSE_MS;
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") throw error;
      pause(delay);
      delay = Math.min(2 * delay, LONGEST_PAUSE_MS);
    }
  }
}
