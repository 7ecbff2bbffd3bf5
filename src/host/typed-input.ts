import { CommandError } from "../errors.js";
import { builtin } from "./builtin.js";
import type { InputStream, OutputStream } from "./host.js";

/** What stdin is read for, in case a person has to type it. */
export interface Question {
  readonly label: string;
  readonly secret?: boolean | undefined;
  /** Whether it ends at Enter, and not at the end of the input. */
  readonly isLine?: boolean | undefined;
}

/** Reads a text from a terminal, after saying what it is for. A secret is not echoed. */
export function ask({ label, secret, isLine }: Question, stdin: InputStream, stderr: OutputStream): Promise<string> {
  // As a terminal with no output, readline turns the echo off and edits the line itself.
  const reader = builtin("node:readline").createInterface({ input: stdin, terminal: !!secret, historySize: 0 });
  const hidden = secret ? " (hidden)" : "";
  stderr.write(
    isLine ? `Enter ${label}${hidden}: ` : `Enter ${label}${hidden}, and then Ctrl-D on a line of its own:\n`,
  );
  const lines: string[] = [];
  let isCancelled = false;
  return new Promise((resolve, reject) => {
    reader.on("line", (line) => {
      lines.push(`${line}\n`);
      if (isLine) reader.close();
    });
    reader.once("SIGINT", () => {
      isCancelled = true;
      reader.close();
    });
    reader.once("close", () => {
      if (isLine && (secret || !lines.length)) stderr.write("\n");
      if (isCancelled || (isLine && !lines.length)) reject(new CommandError("", { exitCode: 130 }));
      else resolve(lines.join(""));
    });
  });
}
