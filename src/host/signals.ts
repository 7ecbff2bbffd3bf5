import { onWindows } from "./facts.js";

/** What a shell reports for a process that each signal ended. */
export const SIGNAL_CODES = { SIGINT: 130, SIGTERM: 143 };

/** A parent such as `npm run` passes on a signal that the terminal has also sent, within about this time. */
const ECHO_MS = 100;

/** Calls `interrupt` with the exit code for the first SIGINT or SIGTERM, and gives a function that stops listening. */
export function onInterrupt(interrupt: (exitCode: number) => void): () => void {
  const stop = (): void => void process.off("SIGINT", listener).off("SIGTERM", listener);
  const listener = (signal: string): void => {
    // An echo that arrives during the hold is dropped with the listener. With none left, a later signal ends the process.
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ECHO_MS);
    stop();
    interrupt(signal === "SIGINT" ? SIGNAL_CODES.SIGINT : SIGNAL_CODES.SIGTERM);
  };
  process.on("SIGINT", listener).on("SIGTERM", listener);
  return stop;
}

/** Has the process end by SIGINT, if it still exits with that code: only so does a shell stop its own loop too. */
export function endBySigint(): void {
  if (onWindows() || process.listeners("exit").includes(raiseSigint)) return;
  process.on("exit", raiseSigint);
}

function raiseSigint(exitCode: number): void {
  if (exitCode !== SIGNAL_CODES.SIGINT) return;
  // Nothing runs after the signal, so the listeners that were added after this one go first.
  const listeners = process.rawListeners("exit");
  for (const listener of listeners.slice(listeners.indexOf(raiseSigint) + 1)) listener.call(process, exitCode);
  process.removeAllListeners("SIGINT").kill(process.pid, "SIGINT");
}
