// cmdrule's hook into Node's outputs. What a failed write means is decided by its caller.
import { builtin } from "./builtin.js";
import type { OutputName, OutputStream } from "./host.js";
import { waitForRoom, type Done } from "./waiting.js";

/** Decides whether writes wait, and what a failed one means. */
export interface Watcher {
  /** Whether a write may wait for a slow reader. */
  mayWait(): boolean;
  /** Hears of a text that is about to go to a terminal. For a pipe, whose reader may print there, it is empty. */
  willShow(text: string | Uint8Array): void;
  /** Hears of a failed write: during the call that made it or, if it was queued, late. True hides it from the writer. */
  failed(output: OutputName, error: Error, isLate: boolean): boolean;
}

type Output = OutputStream & { fd: number };

const ENDED = "the program has ended it; pass { end: false } to pipeline or pipe";
const OUTPUTS = [
  { output: "stdout", fd: 1, getter: "getStdout" },
  { output: "stderr", fd: 2, getter: "getStderr" },
] as const;

/** Guards both outputs. A stand-in from a test is left alone. */
export function guardOutputs(watcher: Watcher): void {
  const resources = process.getActiveResourcesInfo?.() ?? [];
  const hasChild = resources.includes("ProcessWrap");
  // A console that has already printed holds the stream itself, and will not ask for it again.
  const mayBeOpen = resources.includes("PipeWrap") && !hasChild;
  const unopened: (() => OutputStream)[] = [];
  for (const { output, fd, getter } of OUTPUTS) {
    const open = (Object.getOwnPropertyDescriptor(process, output) as { get?: () => Output } | undefined)?.get;
    // Opening a pipe makes it non-blocking for all who share it, so that is left to the program.
    if (open?.name === getter && !mayBeOpen && isPipe(fd)) unopened.push(guardOnOpening(output, open, watcher));
    else if (process[output]?.fd === fd) guard(process[output], output, watcher);
  }
  if (unopened.length && !hasChild) openBeforeChild(unopened);
}

function isPipe(fd: number): boolean {
  // Node's realpath stops following links if the last plain stat was of a pipe, and then imports the wrong package.
  const stats = builtin("node:fs").fstatSync(fd, { bigint: true });
  return stats.isFIFO() || stats.isSocket();
}

function guardOnOpening(output: OutputName, open: () => Output, watcher: Watcher): () => OutputStream {
  let isGuarded = false;
  const get = (): OutputStream => {
    const stream = open.call(process);
    if (!isGuarded) guard(stream, output, watcher);
    isGuarded = true;
    return stream;
  };
  Object.defineProperty(process, output, { get });
  return get;
}

/** A child that inherits a pipe needs it to block. Opening the stream later would undo that, and fail its writes. */
function openBeforeChild(unopened: (() => OutputStream)[]): void {
  builtin("node:diagnostics_channel").subscribe("child_process", () => {
    for (const open of unopened.splice(0)) open();
  });
}

/** Wraps what lies under `write`, which stays free for a spy. Events come too late for a loop that never yields. */
function guard(stream: Output, output: OutputName, watcher: Watcher): void {
  // Each pipe into the stream, such as a worker's, adds one listener of each kind.
  const isHandled = stream.listenerCount("error") > stream.listenerCount("unpipe");
  let hasEnded = false;
  let lastError: Error | undefined;
  const isHandledByWatcher = (error: Error, isLate: boolean): boolean => {
    if (isHandled || error === lastError) return false;
    lastError = error;
    // Node says EPIPE here too, though the reader is still there.
    return watcher.failed(output, hasEnded ? new Error(ENDED) : error, isLate);
  };
  stream.once("finish", () => (hasEnded = true));

  let isFlushing = false;
  // A worker's streams have no descriptor.
  const mayShow = stream.isTTY || (typeof stream.fd === "number" && isPipe(stream.fd));
  waitForRoom(stream, () => !hasEnded && watcher.mayWait());
  for (const method of ["_write", "_writev"] as const) {
    const write = Reflect.get(stream, method) as ((...parts: unknown[]) => void) | undefined;
    if (!write) continue;
    stream[method] = (...parts: unknown[]): void => {
      const done = parts.pop() as Done;
      if (mayShow) watcher.willShow(stream.isTTY ? lastChunkOf(parts[0]) : "");
      let isLate = isFlushing;
      write.call(stream, ...parts, (error?: Error | null) => {
        const outcome = error && isHandledByWatcher(error, isLate) ? null : error;
        // As a queued write ends, the stream starts on those behind it.
        isFlushing = isLate;
        done(outcome);
        isFlushing = false;
      });
      isLate = true;
    };
  }
  if (!isHandled)
    stream.on("error", (error: NodeJS.ErrnoException) => isWriteError(error) && isHandledByWatcher(error, true));
}

/** `_writev` gets a list of chunks, and `_write` one. */
function lastChunkOf(written: unknown): string | Uint8Array {
  return (Array.isArray(written) ? (written.at(-1) as { chunk: unknown }).chunk : written) as string | Uint8Array;
}

/** A pipeline also hands the stream the failures of its source, which are the command's to catch. */
function isWriteError({ syscall, code }: NodeJS.ErrnoException): boolean {
  return syscall === "write" || code === "ERR_STREAM_WRITE_AFTER_END";
}
