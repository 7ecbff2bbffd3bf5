import type { ChildProcess } from "node:child_process";
import { builtin } from "../../../host/builtin.js";
import { onWindows } from "../../../host/facts.js";

/** How long a process has to end by itself. */
export const GRACE_MS = 2000;

// The watchdog reads one word: `spare` if all went well, `ending` if we have sent SIGTERM, and none if we were killed.
const WATCHDOG = `read -r word || kill -s TERM -- "-$0"; [ "$word" = spare ] || { sleep ${GRACE_MS / 1000}; kill -s KILL -- "-$0"; }`;

/** A child with all that it starts. */
export interface ProcessTree {
  /** Asks them all to end, and then makes them. */
  end(): void;
  /** Lets go of whatever the child left running. */
  spare(): void;
}

/**
 * Takes charge of a child that, outside Windows, leads a process group of its own.
 * That group would outlive a kill of ours, so a watchdog in a third group ends it if this process dies.
 */
export function treeOf(child: ChildProcess): ProcessTree {
  const { spawn } = builtin("node:child_process");
  const { pid } = child;
  if (pid === undefined) return { end() {}, spare() {} };
  if (onWindows()) {
    const end = (): void => {
      const fallBack = (): boolean => child.kill();
      spawn("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true })
        .on("error", fallBack)
        .on("exit", fallBack);
    };
    return { end, spare() {} };
  }

  const watchdog = spawn("/bin/sh", ["-c", WATCHDOG, String(pid)], {
    detached: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  watchdog.on("error", () => {}).unref();
  watchdog.stdin.on("error", () => {});
  const tell = (word: string): void => {
    if (watchdog.stdin.writable) watchdog.stdin.end(`${word}\n`);
  };
  return {
    end() {
      tell("ending");
      signalGroup(pid, "SIGTERM");
      setTimeout(() => signalGroup(pid, "SIGKILL"), GRACE_MS).unref();
    },
    spare: () => tell("spare"),
  };
}

function signalGroup(leader: number, signal: NodeJS.Signals): void {
  try {
    process.kill(-leader, signal);
  } catch {
    // All of it has ended.
  }
}
