// How this process was started.
import { builtin } from "./builtin.js";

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
