// Facts about this process and its system.
import { builtin } from "./builtin.js";

/** The words that follow the program's name on the command line. */
export function processArguments(): string[] {
  return process.argv.slice(scriptPath() === undefined ? 1 : 2);
}

/** The running script's file name, without its extension. */
export function scriptName(): string {
  return builtin("node:path").parse(scriptPath() ?? (isEvaluated() ? "program" : process.execPath)).name;
}

/** Whether the program runs on Windows. */
export function onWindows(): boolean {
  return process.platform === "win32";
}

/** The word of argv that names the script, where there is one. */
export function scriptPath(): string | undefined {
  return isEvaluated() || isPackagedElectron() ? undefined : process.argv[1];
}

/** As by `node -e`. `process._eval` would not tell: `node -` and workers have it too, and a word for their script. */
function isEvaluated(): boolean {
  const evaluates = (option: string): boolean => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(option);
  return process.execArgv.some(evaluates) && builtin("node:worker_threads").isMainThread;
}

/** Whether the program is an Electron app, which has no word for its script. */
export function isPackagedElectron(): boolean {
  const { versions, defaultApp, type } = process as NodeJS.Process & { defaultApp?: boolean; type?: string };
  return !!versions.electron && !defaultApp && type !== "utility" && !process.env.ELECTRON_RUN_AS_NODE;
}

/** Whether the program runs on macOS. */
export function onMacOs(): boolean {
  return process.platform === "darwin";
}

/** The user that the process acts as, where the system has such numbers. */
export function userId(): number | undefined {
  return process.geteuid?.();
}

/** The program that runs this script. */
export const runtimePath = (): string => process.execPath;

/** The number of this process. */
export const processId = (): number => process.pid;

/** Whether a process of this machine exists. */
export function isRunning(id: number): boolean {
  try {
    return process.kill(id, 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EPERM";
  }
}

/** False for a path that Node's permission model puts out of reach. */
export function mayRead(path: string): boolean {
  return (process.permission as typeof process.permission | undefined)?.has("fs.read", path) ?? true;
}
