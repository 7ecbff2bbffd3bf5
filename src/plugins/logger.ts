import type { Plugin } from "../index.js";

/** Where `logger` writes. */
export interface LoggerOptions {
  /** Takes each line, without its line break; by default the line goes to stderr. */
  write?: (line: string) => void;
}

/** Writes a line for each run, with the command, its duration and its exit code. */
export function logger({ write }: LoggerOptions = {}): Plugin {
  return {
    name: "logger",
    prepare(_fs, app) {
      const started = performance.now();
      return {
        finish({ exitCode }, { path, stderr }) {
          const line = `${[app.name, ...path].join(" ")}: ${Math.round(performance.now() - started)}ms, exit ${exitCode}`;
          if (write) write(line);
          else stderr.write(`${line}\n`);
        },
      };
    },
  };
}
