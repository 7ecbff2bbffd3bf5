// How this process was started.
import { CommandError } from "../errors.js";
import { builtin } from "./builtin.js";

const DENO_PERMISSIONS = ["read", "write", "net", "env", "run", "sys", "ffi", "import"];

/** The words that follow the program's name on the command line. */
export function processArguments(): string[] {
  return process.argv.slice(scriptPath() === undefined ? 1 : 2);
}

/** The executable and the arguments that start this program again. */
export function selfCommand(): [string, ...string[]] {
  if (isSingleExecutable() || isPackagedElectron()) return [process.execPath];
  return [process.execPath, ...(denoOptions() ?? process.execArgv), scriptPath() ?? "--"];
}

/** The running script's file name, without its extension. */
export function scriptName(): string {
  return builtin("node:path").parse(scriptPath() ?? (isEvaluated() ? "program" : process.execPath)).name;
}

/** Whether the program runs on Windows. */
export function onWindows(): boolean {
  return process.platform === "win32";
}

/** Whether the program runs on macOS. */
export function onMacOs(): boolean {
  return process.platform === "darwin";
}

/** The user that the process acts as, where the system has such numbers. */
export function userId(): number | undefined {
  return process.geteuid?.();
}

/** The word of argv that names the script, where there is one. */
function scriptPath(): string | undefined {
  return isEvaluated() || isPackagedElectron() ? undefined : process.argv[1];
}

/** Deno starts a copy of itself with every permission, unless it is told which to grant. */
function denoOptions(): string[] | undefined {
  type Query = (descriptor: { name: string }) => { state: string; partial: boolean };
  const { Deno } = globalThis as { Deno?: { permissions: { querySync: Query } } };
  if (!Deno) return undefined;
  const granted = DENO_PERMISSIONS.filter((name) => {
    const { state, partial } = Deno.permissions.querySync({ name });
    if (state === "granted" && partial)
      throw new CommandError(
        `Deno does not tell what --deny-${name} denies, so a call could not be held to it; start the server without it`,
      );
    return state === "granted";
  });
  return [
    "run",
    "--no-prompt",
    ...(granted.length === DENO_PERMISSIONS.length ? ["--allow-all"] : granted.map((name) => `--allow-${name}`)),
  ];
}

/** As by `node -e`. `process._eval` would not tell: `node -` and workers have it too, and a word for their script. */
function isEvaluated(): boolean {
  const evaluates = (option: string): boolean => /^(-e|-p|-pe|--eval|--print)(=|$)/.test(option);
  return process.execArgv.some(evaluates) && builtin("node:worker_threads").isMainThread;
}

/** Node's, Bun's or Deno's. Each has a word for its script in argv, but must not be given one. */
function isSingleExecutable(): boolean {
  if (process.versions.bun) return /^(\/\$bunfs\/|B:[\\/]~BUN)/.test(process.argv[1] ?? "");
  const { Deno } = globalThis as { Deno?: { build: { standalone?: boolean } } };
  return Deno ? !!Deno.build.standalone : !!(builtin("node:sea") as { isSea?(): boolean } | undefined)?.isSea?.();
}

function isPackagedElectron(): boolean {
  const { versions, defaultApp, type } = process as NodeJS.Process & { defaultApp?: boolean; type?: string };
  return !!versions.electron && !defaultApp && type !== "utility" && !process.env.ELECTRON_RUN_AS_NODE;
}

/** False for a path that Node's permission model puts out of reach. */
export function mayRead(path: string): boolean {
  return (process.permission as typeof process.permission | undefined)?.has("fs.read", path) ?? true;
}
