import { builtin } from "./builtin.js";
import { exitForLostOutput, isClosedPipe, isClosedTerminal } from "./exit.js";
import { guardOutputs, type Watcher } from "./guard.js";
import type { OutputName, OutputWatcher } from "./host.js";
import { leadOf } from "./watchers.js";

/** An `app.run` whose command has no result yet. */
export interface Running {
  /** Whether the write under way is its own. */
  readonly isWriting: boolean;
  /** Hears that an output's reader has gone; `isLate` if the text that met it had been queued. */
  pipeClosed(isLate: boolean): void;
  /** Hears that the terminal has closed. A command that cmdrule 0.2 runs in the same process does not. */
  terminalClosed?(): void;
  /** Hears that the process is ending with nothing left that could give a result. */
  abandoned(): void;
}

const SHARED = Symbol.for("cmdrule.supervisor");

/** The one supervisor of the process, whichever copy of this module asks. The first call guards the outputs. */
export function supervisor(program: string): Supervisor {
  const holder = process as { [SHARED]?: Supervisor };
  if (holder[SHARED]) return holder[SHARED];
  const created = new Supervisor(program);
  Object.defineProperty(holder, SHARED, { value: created });
  guardOutputs(created);
  return created;
}

/** Tells the running commands of a failed write, a closed terminal, and an event loop that has run out of work. */
export class Supervisor implements Watcher {
  readonly watchers = new Set<OutputWatcher>();
  readonly #program: string;
  readonly #running: Running[] = [];
  #watch: "off" | "due" | "on" = "off";
  #isStopping = false;

  constructor(program: string) {
    this.#program = program;
  }

  /** Watches over a dispatch until it is released. */
  watch(running: Running): void {
    this.#running.push(running);
    if (this.#watch !== "off") return;
    // A dispatch that never waits for the event loop is over before it needs a listener.
    this.#watch = "due";
    process.nextTick(() => {
      this.#watch = this.#running.length ? "on" : "off";
      if (this.#running.length) process.on("beforeExit", this.#onIdle);
    });
  }

  release(running: Running): void {
    const index = this.#running.indexOf(running);
    if (index >= 0) this.#running.splice(index, 1);
    if (this.#running.length || this.#watch !== "on") return;
    this.#watch = "off";
    process.off("beforeExit", this.#onIdle);
  }

  /** Tells a watcher of each text for a terminal, and of the exit, until the function that it gives is called. */
  watchOutput(watcher: OutputWatcher): () => void {
    const onExit = (): void => this.willShow("");
    this.watchers.add(watcher);
    process.on("exit", onExit);
    return () => {
      this.watchers.delete(watcher);
      process.off("exit", onExit);
    };
  }

  willShow(text: string | Uint8Array): void {
    const lead = leadOf(this.watchers, text);
    try {
      // The stream itself would put this behind the write that is under way.
      if (lead) builtin("node:fs").writeSync(2, lead);
    } catch {
      // The write that follows reports a terminal that has closed.
    }
  }

  /** An `app.run` of cmdrule 0.2 or 0.3 in the same process calls this. */
  claimCall(): void {}

  /** A listener runs only when the event loop turns, which a waiting write would keep it from doing. */
  mayWait(): boolean {
    return !this.#isStopping && !process.listenerCount("SIGINT") && !process.listenerCount("SIGTERM");
  }

  /** From now on no write waits, so that a stalled reader cannot hold up the clean-up. */
  stopWaiting(): void {
    this.#isStopping = true;
  }

  failed(output: OutputName, error: Error, isLate: boolean): boolean {
    // Whoever listens for SIGHUP is about to clean up, and must not be cut short by its own messages.
    if (isClosedTerminal(output, error) && process.listenerCount("SIGHUP")) {
      for (const running of this.#running) running.terminalClosed?.();
      return true;
    }
    if (!isClosedPipe(error)) exitForLostOutput(this.#program, output, error.message);
    const writer = this.#running.find(({ isWriting }) => isWriting);
    const running = writer ?? this.#running.at(-1);
    if (!running) process.exit();
    running.pipeClosed(isLate);
    return !!writer;
  }

  /** Another listener may yet give Node more to do, so a command counts as abandoned only at the exit. */
  readonly #onIdle = (): void => {
    const onExit = (): void => this.#running.at(-1)?.abandoned();
    process.prependOnceListener("exit", onExit);
    setTimeout(() => process.off("exit", onExit)).unref();
  };
}
