// The only module that touches `process`. Everything else is handed a Host.
/// <reference types="node" preserve="true" />
import type { Readable, Writable } from "node:stream";

/** Environment variables by name. */
export type Environment = Readonly<Record<string, string | undefined>>;

/** A Node readable stream that may be a terminal. */
export type InputStream = Readable & { readonly isTTY?: boolean };

/** A Node writable stream that may be a terminal. */
export type OutputStream = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** One of a program's two outputs. */
export type OutputName = "stdout" | "stderr";

/** The world as one dispatch sees it: the real process, or a capture. */
export interface Host {
  readonly stdin: InputStream;
  readonly stdout: OutputStream;
  readonly stderr: OutputStream;
  readonly env: Environment;
  readonly cwd: string;
  readonly signal: AbortSignal;
  /** The terminal that stdout is, if it is one. */
  readonly terminal?: { readonly columns?: number };
  /** The exit code that a signal imposed, or 0. */
  readonly interrupted: number;
  /** Writes text, without creating a stream where none is needed. */
  write(output: OutputName, text: string): void;
  /** Ends the dispatch, and gives its final exit code. */
  settle(exitCode: number): number;
}

/** Loads one of Node's own modules on first use, ten times faster than an ESM import does. */
export const builtin: typeof process.getBuiltinModule = (id: string) => process.getBuiltinModule(id) as never;

/** The words that follow the program's name on the command line. */
export function processArguments(): string[] {
  return process.argv.slice(2);
}

/** The executable and the arguments that start this program again. */
export function selfCommand(): [string, ...string[]] {
  return [process.execPath, ...process.execArgv, ...process.argv.slice(1, 2)];
}

/** The running script's file name, without its extension. */
export function scriptName(): string {
  return builtin("node:path").parse(process.argv[1] ?? "program").name;
}

/** Whether the program runs on Windows. */
export function onWindows(): boolean {
  return process.platform === "win32";
}

/** Prints text in full and ends the process. */
export function exitWith(exitCode: number, output: OutputName, text: string): never {
  process.exitCode = exitCode;
  guard(process[output], output, "").write(text);
  process.exit(exitCode);
}

/** The real process. Each part is reached on first use: opening a piped stdout alone takes milliseconds. */
export class ProcessHost implements Host {
  interrupted = 0;
  #controller: AbortController | undefined;
  #stopListening: (() => void) | undefined;
  #settled = false;
  #writes = 0;

  get stdin(): InputStream {
    return process.stdin;
  }

  get stdout(): OutputStream {
    return process.stdout;
  }

  get stderr(): OutputStream {
    return process.stderr;
  }

  get env(): Environment {
    return process.env;
  }

  get cwd(): string {
    return process.cwd();
  }

  /** Reading this is how a command opts in to handling SIGINT and SIGTERM. */
  get signal(): AbortSignal {
    if (!this.#controller) {
      this.#controller = new AbortController();
      if (!this.#settled) this.#listen(this.#controller);
    }
    return this.#controller.signal;
  }

  /** Makes this the program's main dispatch, which owns the exit code and answers for failed writes. */
  asMain(name: string): this {
    if (process.exitCode) process.exitCode = 0;
    if (claim(process)) {
      guardOnFirstUse("stdout", name);
      guardOnFirstUse("stderr", name);
      // A console that has already printed to a pipe holds the stream itself, and will not ask for it again.
      if (mayHaveLoaded("net")) guard(process.stdout, "stdout", name);
    }
    return this;
  }

  get terminal(): { columns?: number } | undefined {
    return !isUntouchedPipeOrFile() && process.stdout.isTTY ? process.stdout : undefined;
  }

  write(output: OutputName, text: string): void {
    // Past a few writes, opening the stream costs less than checking each time.
    const isDirect = output === "stdout" && ++this.#writes < 100 && isUntouchedPipeOrFile();
    const unwritten = isDirect ? writeDirectly(text) : text;
    if (unwritten.length) process[output].write(unwritten);
  }

  settle(exitCode: number): number {
    this.#settled = true;
    this.#stopListening?.();
    const final = this.interrupted || exitCode || Number(process.exitCode ?? 0);
    if (final !== process.exitCode) process.exitCode = final;
    return final;
  }

  #listen(controller: AbortController): void {
    const stop = (): void => void process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
    const interrupt = (signal: string): void => {
      stop(); // With no handler left, a second signal ends the process.
      this.interrupted = signal === "SIGINT" ? 130 : 143;
      controller.abort();
    };
    process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
    this.#stopListening = stop;
  }
}

const CLAIMED = Symbol.for("cmdrule.claimed");
const NODES_OWN = Symbol.for("cmdrule.stdout");

/** True only the first time it sees an object, whichever copy of this module asks. */
function claim(target: object): boolean {
  return !(CLAIMED in target) && Reflect.defineProperty(target, CLAIMED, { value: true });
}

/** Guards an output when anyone first opens it, `console` included. */
function guardOnFirstUse(output: OutputName, name: string): void {
  const descriptor: { get?: () => OutputStream } | undefined = Object.getOwnPropertyDescriptor(process, output);
  const open = descriptor?.get;
  if (!open) return void guard(process[output], output, name);
  const get = (): OutputStream => guard(open.call(process), output, name);
  Object.defineProperty(process, output, { get: Object.assign(get, { [NODES_OWN]: open.name === "getStdout" }) });
}

/** Whether stdout is Node's own, nobody has opened it, and it is no terminal. Any stream for it loads Node's `stream`. */
function isUntouchedPipeOrFile(): boolean {
  const descriptor: { get?: object } | undefined = Object.getOwnPropertyDescriptor(process, "stdout");
  if (!Reflect.get(descriptor?.get ?? {}, NODES_OWN) || mayHaveLoaded("stream")) return false;
  return !builtin("node:fs").fstatSync(1).isCharacterDevice();
}

/** False only where the runtime can say that one of Node's own modules has not been loaded. */
function mayHaveLoaded(name: string): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  return !loaded?.length || loaded.includes(`NativeModule ${name}`);
}

/** Writes without the stream, which takes longer to open than a program takes to start. It gives what is left over. */
function writeDirectly(text: string): Buffer {
  const bytes = Buffer.from(text);
  try {
    return bytes.subarray(builtin("node:fs").writeSync(1, bytes));
  } catch {
    return bytes; // The stream will wait for a full pipe, or meet the same failure and report it.
  }
}

/** Ends the process when a write fails: quietly for a closed pipe, with a message otherwise. */
function guard(stream: OutputStream, output: OutputName, name: string): OutputStream {
  if (!claim(stream)) return stream;
  const fail = (error: NodeJS.ErrnoException): never => {
    if (output === "stderr") process.exit(process.exitCode || 1);
    if (error.code === "EPIPE") process.exit();
    exitWith(1, "stderr", `${name && `${name}: `}cannot write to stdout: ${error.message}\n`);
  };
  // Node queues what a full pipe refuses, so a loop that never yields would never learn that it closed.
  (stream as { _handle?: { setBlocking?(blocking: boolean): void } })._handle?.setBlocking?.(true);
  const write = stream.write.bind(stream) as (...parts: unknown[]) => boolean;
  stream.write = (...parts: unknown[]): boolean => {
    const accepted = write(...parts);
    return stream.errored ? fail(stream.errored) : accepted;
  };
  return stream.on("error", fail);
}
