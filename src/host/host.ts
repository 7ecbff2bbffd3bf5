// This folder is the only code of the core that touches `process`. Everything else is handed a Host.
import type { Readable, Writable } from "node:stream";

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** A Node readable stream that may be a terminal. */
export type InputStream = Readable & { readonly isTTY?: boolean };

/** A Node writable stream that may be a terminal. */
export type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** One of a program's two outputs. */
export type OutputName = "stdout" | "stderr";

/** Hears of what is about to use the terminal. */
export interface OutputWatcher {
  /** Is given each text before it goes to a terminal, and an empty one for a pipe. What it returns is written on stderr first. */
  beforeWrite(text: string | Uint8Array): string;
  /** Hears that a question has taken the terminal, or has given it back. */
  onTaken(isTaken: boolean): void;
}

/** How far some work has come. */
export interface ProgressReport {
  /** The steps that are done. It never falls. */
  readonly count: number;
  /** All the steps, if that is known. */
  readonly total?: number | undefined;
  /** What is being done. */
  readonly label?: string | undefined;
}

/** The world as one dispatch sees it: the real process, or a capture. */
export interface Host {
  readonly stdin: InputStream;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  readonly env: Environment;
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** The signal, if an abort could come without asking for it: a command has read it, or `invoke` was given one. */
  readonly awaitedSignal?: AbortSignal | undefined;
  /** Stdout, while it holds more unwritten text than it should. */
  readonly backlog?: OutputStream | undefined;
  /** The lines that stand in for a person at a terminal. */
  readonly answers?: string[] | undefined;
  /** What each pipe gave that was read by its path, and stdin under `-`. */
  readonly pipes: Map<string, Buffer>;
  /** The terminal that stdout is, if it is one. */
  readonly terminal?: { readonly columns?: number };
  /** Whether a program reads stdout, so that a result is printed as JSON in place of its format. */
  readonly wantsData?: boolean;
  /** The exit code that a signal or a closed pipe imposed, or 0. */
  readonly interrupted: number;
  /** Those who hear of each write to a terminal, and of each question. */
  readonly watchers?: ReadonlySet<OutputWatcher> | undefined;
  /** Adds one, and gives a function that removes it. */
  watch?(watcher: OutputWatcher): () => void;
  /** Writes cmdrule's own text, without creating a stream where none is needed. A closed pipe drops it. */
  write(output: OutputName, text: string | Uint8Array): void;
  /** Writes a command's text on stdout. The first call to meet a closed pipe throws. */
  print(text: string | Uint8Array): void;
  /** Throws as `print` does if the pipe has closed on text that was queued. */
  throwIfClosed?(): void;
  /** Hears that the command has its result, so that a reader who leaves now interrupts no work. */
  onCommandEnd?(): void;
  /** Gives what is to be printed of a result, whose rule has this schema as its `output`. */
  fit?(result: unknown, schema: object): unknown;
  /** Hears of each result that has been printed. */
  onResult?(how: "returned" | "emitted", result: unknown): void;
  /** Hears how far the command has come. */
  onProgress?(report: ProgressReport): void;
  /** Hears of the error that is about to be printed. */
  onFailure?(error: unknown): void;
  /** Replaces the code that the command has set on the process, and gives the one that was there. */
  swapExitCode?(exitCode: number): number;
  /** Has the process end soon after its output is out, whatever is still open. */
  endProcess?(): void;
  /** Ends the dispatch, and gives its final exit code. */
  settle(exitCode: number): number;
}
