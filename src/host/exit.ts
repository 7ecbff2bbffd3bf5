import type { OutputName } from "./host.js";
import { waitForRoom } from "./waiting.js";

/** Prints text in full and ends the process. A reader that has gone changes nothing; a full disk exits 1. */
export function exitWith(exitCode: number, output: OutputName, text: string): never {
  const stream = process[output];
  process.exitCode = exitCode;
  waitForRoom(stream, () => true);
  stream.write(text);
  if (stream.errored && !isClosedPipe(stream.errored)) exitForLostOutput("", output, stream.errored.message);
  process.exit(exitCode);
}

/** Ends the process once some work has settled, whatever else the program has started. */
export function exitAfter(work: Promise<unknown>): Promise<never> {
  return work.then(
    () => process.exit(0),
    () => process.exit(1),
  );
}

/** Ends the process because an output cannot be written, and says so if stderr still can. */
export function exitForLostOutput(program: string, output: OutputName, cause: string): never {
  if (output === "stderr") process.exit(process.exitCode || 1);
  exitWith(1, "stderr", `${program && `${program}: `}cannot write to stdout: ${cause}\n`);
}

/** Whether a write failed because its reader has gone. */
export function isClosedPipe(error: unknown): boolean {
  const { code, syscall } = Object(error) as NodeJS.ErrnoException;
  return code === "EPIPE" || (syscall === "write" && (code === "ECONNRESET" || code === "EOF"));
}

/** Whether a write failed because its terminal has closed. */
export function isClosedTerminal(output: OutputName, error: Error): boolean {
  return (error as NodeJS.ErrnoException).code === "EIO" && !!process[output].isTTY;
}

/** Makes it a failure if the process ends while some work is under way, as when a module calls `process.exit(0)`. */
export async function failingOnExit<T>(message: string, work: () => Promise<T>): Promise<T> {
  const fail = (): void => {
    process.stderr.write(message);
    process.exitCode = 1;
  };
  process.once("exit", fail);
  return work().finally(() => process.off("exit", fail));
}
