import { builtin } from "./builtin.js";
import { copyEnvironment } from "./environment.js";
import type { Environment, Host, InputStream, OutputName, OutputStream, OutputWatcher } from "./host.js";
import { ProcessHost } from "./process-host.js";
import { leadOf } from "./watchers.js";

/** The surroundings that `invoke` gives a command. */
export interface InvokeOptions {
  /** The only environment variables that it sees; by default, none. */
  env?: Environment;
  /** Its input; by default, empty. */
  stdin?: string | Uint8Array | InputStream;
  /** Its working directory; by default, the process's. */
  cwd?: string;
  /** Becomes `context.signal`. */
  signal?: AbortSignal;
  /** The user's answers to `confirm` and to prompts, in order. Once they run out, nobody can be asked. */
  answers?: readonly string[];
  /** Makes stdout and stderr terminals of this width. They show colour, unless `env` has `NO_COLOR`. */
  terminal?: { readonly columns?: number };
}

/** What `invoke` saw. */
export interface InvokeResult {
  /** The code that the program would have exited with. */
  exitCode: number;
  /** All that went to `context.stdout`, help and results included. */
  stdout: string;
  /** All that went to `context.stderr`, messages included. */
  stderr: string;
  /** What `run` or its middleware returned. */
  result: unknown;
  /** What was thrown, if anything was. */
  error: unknown;
  /** The data of each `emit`, in order. `invoke` always gives it, but not as an enumerable member. */
  emitted?: unknown[];
}

/** @internal A host that keeps what is written, and shares nothing with the process or with another capture. */
export class CaptureHost implements Host {
  readonly env: Environment;
  readonly answers: string[] | undefined;
  readonly pipes = new Map<string, Buffer>();
  readonly terminal: Host["terminal"];
  readonly emitted: unknown[] = [];
  readonly watchers = new Set<OutputWatcher>();
  readonly #options: InvokeOptions;
  readonly #chunks: Record<OutputName, Buffer[]> = { stdout: [], stderr: [] };
  readonly #outputs: Partial<Record<OutputName, OutputStream>> = {};
  #stdin: InputStream | undefined;
  #signal: AbortSignal | undefined;

  constructor(options: InvokeOptions) {
    this.#options = options;
    this.env = copyEnvironment(options.env);
    this.answers = options.answers?.slice();
    this.terminal = options.terminal;
  }

  get awaitedSignal(): AbortSignal | undefined {
    return this.#options.signal;
  }

  get stdin(): InputStream {
    const { stdin = "" } = this.#options;
    if (typeof stdin !== "string" && "pipe" in stdin) return stdin;
    return (this.#stdin ??= new (builtin("node:stream").PassThrough)().end(stdin));
  }

  get stdout(): OutputStream {
    return this.#open("stdout");
  }

  get stderr(): OutputStream {
    return this.#open("stderr");
  }

  get cwd(): string {
    return builtin("node:path").resolve(new ProcessHost().cwd, this.#options.cwd ?? "");
  }

  get signal(): AbortSignal {
    return (this.#signal ??= this.#options.signal ?? new AbortController().signal);
  }

  /** As with Ctrl-C, the abort counts only for a command that has read the signal. */
  get interrupted(): number {
    return this.#signal?.aborted ? 130 : 0;
  }

  watch(watcher: OutputWatcher): () => void {
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  write(output: OutputName, text: string | Uint8Array): void {
    const lead = this.terminal && leadOf(this.watchers, text);
    if (lead) this.#chunks.stderr.push(Buffer.from(lead));
    this.#chunks[output].push(Buffer.from(text));
  }

  print(text: string | Uint8Array): void {
    this.write("stdout", text);
  }

  onResult(how: "returned" | "emitted", result: unknown): void {
    if (how === "emitted") this.emitted.push(result);
  }

  settle(exitCode: number): number {
    return this.interrupted || exitCode;
  }

  /** All that an output has received. Bytes are joined first, since a character may span two writes. */
  text(output: OutputName): string {
    return Buffer.concat(this.#chunks[output]).toString();
  }

  #open(output: OutputName): OutputStream {
    const open = this.#outputs[output];
    // A pipeline ends the stream that it writes to, but never the process's own outputs.
    if (open?.writable) return open;
    const write = (chunk: Buffer, _encoding: string, done: () => void): void => {
      this.write(output, chunk);
      done();
    };
    const stream = new (builtin("node:stream").Writable)({ write });
    if (this.terminal) Object.assign(stream, { isTTY: true, columns: this.terminal.columns });
    return (this.#outputs[output] = stream);
  }
}
