import type { OutputName, OutputStream, OutputWatcher } from "./host.js";
import { ProcessHost } from "./process-host.js";
import { endBy, onHangUp, onInterrupt, programHandlesHangUp, SIGNAL_CODES, type Signal } from "./signals.js";
import { supervisor, type Running, type Supervisor } from "./supervisor.js";

/** What a shell reports for a process that SIGPIPE ended. */
const CLOSED_PIPE = 141;
/** Node's own code for a top-level await that never settles. */
const UNSETTLED = 13;
const LAST_MOMENT_MS = 20;

/** The host of `app.run`, which owns the exit code and answers for signals and closed pipes. */
export class MainHost extends ProcessHost implements Running {
  readonly #program: string;
  readonly #supervisor: Supervisor;
  #controller: AbortController | undefined;
  #stopListening: (() => void) | undefined;
  #hasEnded = false;
  #settled = false;
  #hasPrinted = false;
  /** Whose text is being written just now: the command's, through `context.log`, or cmdrule's own. */
  #writer: "command" | "cmdrule" | undefined;
  /** Whether the pipe has closed, and the command's next `print` must throw. */
  #mustReportClosedPipe = false;

  constructor(program: string) {
    super();
    if (process.exitCode) process.exitCode = 0;
    this.#program = program;
    this.#supervisor = supervisor(program);
    this.#supervisor.watch(this);
  }

  /** Reading this is how a command opts in to handling SIGINT, SIGTERM and a closed pipe. */
  override get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (this.interrupted) this.#controller.abort();
      if (!this.#settled) this.#listen();
    }
    return this.#controller.signal;
  }

  get awaitedSignal(): AbortSignal | undefined {
    return this.#controller?.signal;
  }

  get backlog(): OutputStream | undefined {
    return process.stdout.writableNeedDrain ? process.stdout : undefined;
  }

  /** The supervisor may be that of an older cmdrule in the same process, which has none. */
  get watchers(): ReadonlySet<OutputWatcher> | undefined {
    return this.#supervisor.watchers;
  }

  watch(watcher: OutputWatcher): () => void {
    return this.watchers ? this.#supervisor.watchOutput(watcher) : () => {};
  }

  get isWriting(): boolean {
    return !!this.#writer;
  }

  override write(output: OutputName, text: string | Uint8Array): void {
    this.#send(output, text, "cmdrule");
  }

  override print(text: string | Uint8Array): void {
    // A command whose signal has aborted is already stopping, and may print as it cleans up.
    const wasAborted = this.#controller?.signal.aborted;
    this.#hasPrinted = true;
    this.#send("stdout", text, "command");
    if (!wasAborted) this.throwIfClosed();
  }

  throwIfClosed(): void {
    if (!this.#mustReportClosedPipe) return;
    this.#mustReportClosedPipe = false;
    throw closedPipeError();
  }

  onCommandEnd(): void {
    this.#hasEnded = true;
  }

  endProcess(): void {
    // The timer fires only if something else keeps the process alive, and leaves the code after `app.run` a moment.
    process.stdout.write("", () => setTimeout(() => process.exit(), LAST_MOMENT_MS).unref());
  }

  swapExitCode(exitCode: number): number {
    const old = Number(process.exitCode ?? 0);
    if (old !== exitCode) process.exitCode = exitCode;
    return old;
  }

  override settle(exitCode: number): number {
    this.#settled = true;
    this.#stopListening?.();
    this.#supervisor.release(this);
    const final = this.interrupted || exitCode || Number(process.exitCode ?? 0);
    if (final !== process.exitCode) process.exitCode = final;
    return final;
  }

  pipeClosed(isLate: boolean): void {
    const isStopping = this.interrupted && !this.#mustReportClosedPipe;
    // Losing cmdrule's own text interrupts no work, and a command that is already stopping needs no second notice.
    if (this.#writer === "cmdrule" || this.#hasEnded || isStopping) return;
    this.#mustReportClosedPipe = isLate ? this.#hasPrinted : this.#writer === "command";
    if (!this.#mustReportClosedPipe && !this.#controller) process.exit(CLOSED_PIPE);
    this.interrupted ||= CLOSED_PIPE;
    this.#controller?.abort();
  }

  terminalClosed(): void {
    if (this.#controller && this.interrupted !== SIGNAL_CODES.SIGHUP && !programHandlesHangUp())
      this.#interrupt("SIGHUP");
  }

  abandoned(): void {
    process.exitCode = this.interrupted || process.exitCode || UNSETTLED;
    if (this.interrupted === CLOSED_PIPE) return;
    const cause = "it waits for a promise that nothing is left to settle";
    this.write("stderr", `${this.#program}: the command never finished: ${cause}\n`);
  }

  #send(output: OutputName, text: string | Uint8Array, writer: "command" | "cmdrule"): void {
    if (!text.length) return;
    const outer = this.#writer;
    this.#writer = writer;
    try {
      process[output].write(text);
    } finally {
      this.#writer = outer;
    }
  }

  #listen(): void {
    const stopInterrupt = onInterrupt((signal) => this.#interrupt(signal));
    const stopHangUp = onHangUp(() => this.terminalClosed());
    this.#stopListening = (): void => {
      stopInterrupt();
      // A closing terminal sends SIGHUP more than once, and a repeat must not end the clean-up.
      if (this.interrupted !== SIGNAL_CODES.SIGHUP) stopHangUp();
    };
  }

  #interrupt(signal: Signal): void {
    this.interrupted = SIGNAL_CODES[signal];
    this.#supervisor.stopWaiting();
    if (signal !== "SIGTERM") endBy(signal);
    this.#controller?.abort();
  }
}

/** The error that stops a command whose reader has gone. Thrown where nothing catches it, it ends the process quietly. */
function closedPipeError(): Error {
  const error = Object.assign(new Error("the reader of stdout has gone"), { code: "EPIPE" });
  process.on("uncaughtExceptionMonitor", (uncaught) => uncaught === error && process.exit(CLOSED_PIPE));
  return error;
}
