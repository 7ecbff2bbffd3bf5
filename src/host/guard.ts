// cmdrule's one hook into Node's outputs. It only listens; what a failed write means is decided by its caller.
import { mayHaveLoaded } from "./builtin.js";
import { onWindows } from "./facts.js";
import type { OutputName, OutputStream } from "./host.js";

/** What the hook asks, and whom it tells. */
export interface Watcher {
  /** Whether a write may wait for a slow reader. */
  mayWait(): boolean;
  /** Hears of a failed write: during the call that made it or, if it was queued, late. True hides it from the writer. */
  failed(output: OutputName, error: Error, isLate: boolean): boolean;
}

type Done = (error?: Error | null) => void;

const UNOPENED = Symbol.for("cmdrule.unopened");
const ENDED = "the program has ended it; pass { end: false } to pipeline or pipe";
const OUTPUTS = [
  { output: "stdout", fd: 1, getter: "getStdout" },
  { output: "stderr", fd: 2, getter: "getStderr" },
] as const;

/** Guards each output when anyone first opens it, `console` included. A stand-in from a test is left alone. */
export function guardOutputs(watcher: Watcher): void {
  // A console that has already printed holds the stream itself, and will not ask for it again.
  const mayBeOpen = mayHaveLoaded("net") || mayHaveLoaded("internal/fs/sync_write_stream");
  for (const { output, fd, getter } of OUTPUTS) {
    const open = getterOf(output);
    if (open?.name === getter && !mayBeOpen) guardOnOpening(output, open, watcher);
    else if (process[output]?.fd === fd) guard(process[output], output, watcher);
  }
}

/** Whether the program has yet to open an output, or to put another in its place. */
export function isUnopened(output: OutputName): boolean {
  return !!getterOf(output)?.[UNOPENED];
}

/** Makes writes to a pipe wait for room, or queue. Node itself makes them wait on a terminal, and on Windows. */
export function setWaiting(stream: OutputStream, waits: boolean): void {
  const { _handle: handle } = stream as { _handle?: { setBlocking?(blocking: boolean): void } };
  if (!stream.isTTY && !onWindows()) handle?.setBlocking?.(waits);
}

function getterOf(output: OutputName): ((() => OutputStream) & { [UNOPENED]?: boolean }) | undefined {
  const descriptor: { get?: () => OutputStream } | undefined = Object.getOwnPropertyDescriptor(process, output);
  return descriptor?.get;
}

function guardOnOpening(output: OutputName, open: () => OutputStream, watcher: Watcher): void {
  const get = (): OutputStream => {
    const stream = open.call(process);
    if (get[UNOPENED]) guard(stream, output, watcher);
    get[UNOPENED] = false;
    return stream;
  };
  get[UNOPENED] = true;
  Object.defineProperty(process, output, { get });
}

/** Wraps what lies under `write`, which stays free for a spy. Events come too late for a loop that never yields. */
function guard(stream: OutputStream, output: OutputName, watcher: Watcher): void {
  // Each pipe into the stream, such as a worker's, adds one listener of each kind.
  const isHandled = stream.listenerCount("error") > stream.listenerCount("unpipe");
  let hasEnded = false;
  let heard: Error | undefined;
  const isAbsorbed = (error: Error, isLate: boolean): boolean => {
    if (isHandled || error === heard) return false;
    heard = error;
    // Node says EPIPE here too, though the reader is still there.
    return watcher.failed(output, hasEnded ? new Error(ENDED) : error, isLate);
  };
  stream.once("finish", () => (hasEnded = true));

  let isFlushing = false;
  let waits = watcher.mayWait();
  if (waits) setWaiting(stream, true);
  for (const method of ["_write", "_writev"] as const) {
    const write = Reflect.get(stream, method) as ((...parts: unknown[]) => void) | undefined;
    if (!write) continue;
    stream[method] = (...parts: unknown[]): void => {
      if (waits && !watcher.mayWait()) setWaiting(stream, (waits = false));
      const done = parts.pop() as Done;
      let isLate = isFlushing;
      write.call(stream, ...parts, (error?: Error | null) => {
        const outcome = error && isAbsorbed(error, isLate) ? null : error;
        // As a queued write ends, the stream starts on those behind it.
        isFlushing = isLate;
        done(outcome);
        isFlushing = false;
      });
      isLate = true;
    };
  }
  if (!isHandled) stream.on("error", (error: NodeJS.ErrnoException) => isWriteError(error) && isAbsorbed(error, true));
}

/** A pipeline also hands the stream the failures of its source, which are the command's to catch. */
function isWriteError({ syscall, code }: NodeJS.ErrnoException): boolean {
  return syscall === "write" || code === "ERR_STREAM_WRITE_AFTER_END";
}
