import type { Environment, Host, InputStream, OutputName, OutputStream } from "./host.js";

/** The real process. Each part is reached on first use: opening a piped stdout alone takes milliseconds. */
export class ProcessHost implements Host {
  readonly pipes = new Map<string, Buffer>();
  interrupted = 0;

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

  /** Only the program's main dispatch answers for signals. */
  get signal(): AbortSignal {
    return new AbortController().signal;
  }

  get terminal(): { columns?: number } | undefined {
    return process.stdout.isTTY ? process.stdout : undefined;
  }

  write(output: OutputName, text: string | Uint8Array): void {
    process[output].write(text);
  }

  print(text: string | Uint8Array): void {
    this.write("stdout", text);
  }

  settle(exitCode: number): number {
    return exitCode;
  }
}
