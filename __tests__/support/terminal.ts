import { spawn, type IPty } from "@lydell/node-pty";
import { Terminal } from "@xterm/headless";
import { stripVTControlCharacters } from "node:util";
import { ENV, until } from "./sandbox.js";

const ROWS = 40;

const running = new Set<IPty>();

// A test that fails in the middle of a dialogue would otherwise keep Jest from ending.
afterAll(() => running.forEach((child) => child.kill("SIGKILL")));

/** Starts a program in a pseudo-terminal. */
export function terminal(command: string, args: string[], { env = {}, cols = 100, cwd = process.cwd() } = {}) {
  const child = spawn(command, args, { cols, rows: ROWS, cwd, env: { ...ENV, TERM: "xterm", ...env } });
  running.add(child);
  child.onExit(() => running.delete(child));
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
    /** The lines that a terminal would show now, with those that have scrolled away. */
    async screen() {
      const emulator = new Terminal({ cols, rows: ROWS, allowProposedApi: true });
      await new Promise<void>((resolve) => emulator.write(raw, resolve));
      const { active } = emulator.buffer;
      const lines = Array.from({ length: active.length }, (_, row) =>
        active.getLine(row)!.translateToString().trimEnd(),
      );
      return lines.join("\n").trimEnd().split("\n");
    },
    type: (keys: string) => child.write(keys),
    kill: (signal: string) => child.kill(signal),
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
