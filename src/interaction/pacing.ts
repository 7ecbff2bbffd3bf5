import { builtin } from "../host/builtin.js";
import type { Host, OutputStream } from "../host/host.js";

const EVENTS = ["drain", "error", "close"];

/** Waits until stdout has room, and lets the event loop turn. It throws if the pipe closed meanwhile. */
export async function keepPace(host: Host, wasInterrupted: boolean): Promise<void> {
  const { backlog, awaitedSignal } = host;
  if (backlog && Boolean(host.interrupted) === wasInterrupted) await room(backlog, awaitedSignal);
  // Unlike `setImmediate`, this is left alone by the mock timers of test runners.
  await builtin("node:timers/promises").scheduler.yield();
  if (!wasInterrupted) host.throwIfClosed?.();
}

/** An abort ends the wait, so that a stalled reader cannot keep the command from hearing it. */
function room(stream: OutputStream, signal: AbortSignal | undefined): Promise<void> {
  return new Promise((resolve) => {
    const wake = (): void => {
      for (const event of EVENTS) stream.off(event, wake);
      signal?.removeEventListener("abort", wake);
      resolve();
    };
    for (const event of EVENTS) stream.on(event, wake);
    signal?.addEventListener("abort", wake);
  });
}
