import { CommandError } from "../errors.js";
import { builtin } from "./builtin.js";
import { isPackagedElectron, scriptPath } from "./facts.js";

const DENO_PERMISSIONS = ["read", "write", "net", "env", "run", "sys", "ffi", "import"];

/** The executable and the arguments that start this program again. */
export function selfCommand(): [string, ...string[]] {
  if (isSingleExecutable() || isPackagedElectron()) return [process.execPath];
  return [process.execPath, ...(denoOptions() ?? process.execArgv), scriptPath() ?? "--"];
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

/** Whether the program is a script on Node, which has files of its own and lets its imports be hooked. */
export function isNodeScript(): boolean {
  return !process.versions.bun && !("Deno" in globalThis) && !isSingleExecutable();
}

/** Node's, Bun's or Deno's. Each has a word for its script in argv, but must not be given one. */
function isSingleExecutable(): boolean {
  if (process.versions.bun) return /^(\/\$bunfs\/|B:[\\/]~BUN)/.test(process.argv[1] ?? "");
  const { Deno } = globalThis as { Deno?: { build: { standalone?: boolean } } };
  return Deno ? !!Deno.build.standalone : !!(builtin("node:sea") as { isSea?(): boolean } | undefined)?.isSea?.();
}
