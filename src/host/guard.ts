import { mayHaveLoaded } from "./builtin.js";
import type { OutputName, OutputStream } from "./host.js";

const CLAIMED = Symbol.for("cmdrule.claimed");
/** Marks our getter of stdout when the one that it wraps is the runtime's own. */
export const NODES_OWN = Symbol.for("cmdrule.stdout");

/** Has every failed write to stdout or stderr end the process. */
export function guardOutputs(name: string): void {
  if (!claim(process)) return;
  guardOnFirstUse("stdout", name);
  guardOnFirstUse("stderr", name);
  // A console that has already printed to a pipe holds the stream itself, and will not ask for it again.
  if (mayHaveLoaded("net")) guard(process.stdout, "stdout", name);
}

/** Prints text in full and ends the process. */
export function exitWith(exitCode: number, output: OutputName, text: string): never {
  process.exitCode = exitCode;
  guard(process[output], output, "").write(text);
  process.exit(exitCode);
}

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
