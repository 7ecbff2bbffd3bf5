// Facts about the process that only plugins and tools ask for.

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
