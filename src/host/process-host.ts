import { isUntouchedPipeOrFile, writeDirectly } from "./direct-write.js";
import { guardOutputs } from "./guard.js";
import type { Environment, Host, InputStream, OutputName, OutputStream } from "./host.js";
import { onInterrupt } from "./signals.js";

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
    guardOutputs(name);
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
    this.#stopListening = onInterrupt((exitCode) => {
      this.interrupted = exitCode;
      controller.abort();
    });
  }
}
