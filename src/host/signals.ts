import { builtin } from "./builtin.js";
import { onWindows } from "./facts.js";
import { pause } from "./waiting.js";

/** The signals that abort `context.signal`, each with the code that a shell reports for it. */
export const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

/** One of those signals. */
export type Signal = keyof typeof SIGNAL_CODES;

/** A parent such as `npm run` passes on a signal that the terminal has also sent, within about this time. */
const ECHO_MS = 100;
const OURS = Symbol.for("cmdrule.listener");

/** Calls `interrupt` for the first SIGINT or SIGTERM. It gives a function that stops waiting for one. */
export function onInterrupt(interrupt: (signal: Signal) => void): () => void {
  let hasCome = false;
  const stop = (): void => void process.off("SIGINT", listener).off("SIGTERM", listener);
  const listener = (signal: Signal): void => {
    if (hasCome) return;
    hasCome = true;
    if (process.listenerCount(signal) === 1) {
      // An echo that arrives now is dropped with the listener. With none left, a later signal ends even a busy process.
      pause(ECHO_MS);
      stop();
    } else {
      // signal-exit kills the process if it finds itself alone, so ours stays until an echo would have been delivered.
      setTimeout(() => setImmediate(stop), ECHO_MS).unref();
    }
    interrupt(signal);
  };
  process.on("SIGINT", listener).on("SIGTERM", listener);
  return () => {
    if (!hasCome) stop();
  };
}

/** Calls `hangUp` for each SIGHUP. It gives a function that stops listening. */
export function onHangUp(hangUp: () => void): () => void {
  const listener = Object.assign(() => hangUp(), { [OURS]: true });
  // It goes first, so that it still sees the listeners that were added with `once`.
  process.prependListener("SIGHUP", listener);
  return () => void process.off("SIGHUP", listener);
}

/** Whether the program listens for SIGHUP itself. signal-exit listens only to run its hooks, and publishes how often. */
export function programHandlesHangUp(): boolean {
  const emitters: unknown[] = [
    Reflect.get(globalThis, Symbol.for("signal-exit emitter")),
    Reflect.get(process, "__signal_exit_emitter__"),
  ];
  const hooks = emitters.reduce<number>(
    (sum, emitter) => sum + ((emitter as { count?: number } | undefined)?.count ?? 0),
    0,
  );
  return process.listeners("SIGHUP").filter((listener) => !(OURS in listener)).length > hooks;
}

/** Has the process end by a signal, if it still exits with that signal's code: only so does a shell stop its loop too. */
export function endBy(signal: Signal): void {
  if (onWindows()) return;
  const raise = (exitCode: number): void => {
    if (exitCode !== SIGNAL_CODES[signal]) return;
    finishExitEvent(raise, exitCode);
    if (signal === "SIGINT") leaveRawMode();
    process.removeAllListeners(signal).kill(process.pid, signal);
  };
  process.on("exit", raise);
}

/** Nothing runs after a signal. Emitting the event again reaches the later listeners, and signal-exit, which wraps `emit`. */
function finishExitEvent(current: (exitCode: number) => void, exitCode: number): void {
  const listeners = process.rawListeners("exit") as (typeof current)[];
  for (const listener of listeners.slice(0, listeners.indexOf(current) + 1)) process.off("exit", listener);
  process.emit("exit", exitCode);
}

/** Node restores the terminal when it exits, but not when a signal that it has listened for ends it. */
function leaveRawMode(): void {
  if (builtin("node:tty").isatty(0) && process.stdin.isRaw) process.stdin.setRawMode(false);
}
