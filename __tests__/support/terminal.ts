import { spawn } from "@lydell/node-pty";
import { stripVTControlCharacters } from "node:util";
import { ENV, until } from "./sandbox.js";

/** Starts a program in a pseudo-terminal. */
export function terminal(command: string, args: string[], { env = {}, cols = 100, cwd = process.cwd() } = {}) {
  const child = spawn(command, args, { cols, rows: 40, cwd, env: { ...ENV, TERM: "xterm", ...env } });
  let raw = "";
  let seen = 0;
  child.onData((data) => {
    raw += data;
    // Nushell waits until it is told where the cursor is.
    if (data.includes("\x1b[6n")) child.write("\x1b[1;1R");
  });
  const exited = new Promise<number>((resolve) => child.onExit(({ exitCode }) => resolve(exitCode)));
  const text = () => stripVTControlCharacters(raw).replaceAll("\r", "");
  return {
    exited,
    text,
    raw: () => raw,
    type: (keys: string) => child.write(keys),
    close: () => child.kill("SIGKILL"),
    /** Closes the terminal itself, as closing its window does. */
    hangUp: () => (child as unknown as { destroy(): void }).destroy(),
    /** Waits for a text to appear after the last one that was waited for. */
    async waitFor(expected: string) {
      await until(
        () => text().includes(expected, seen),
        () => `${expected} in ${JSON.stringify(text())}`,
      );
      seen = text().indexOf(expected, seen) + expected.length;
    },
  };
}
