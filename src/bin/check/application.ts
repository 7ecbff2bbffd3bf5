// Loads the application that is to be checked.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Program } from "../../commands/program.js";
import { messageOf } from "../../errors.js";
import { CommandError, UsageError } from "../../index.js";
import { PROGRAM } from "../../inspect/inspector.js";
import { printable } from "../../text/escape.js";
import { importing } from "../project/guard.js";
import { withModules } from "../project/import.js";
import { readProject, sourceOf } from "../project/project.js";
import { loadTools } from "../project/tools.js";
import type { Place } from "./finding.js";
import { ClassIndex } from "./types/class-index.js";

/** An application, and what is known of its source. */
export interface LoadedApplication {
  readonly program: Program;
  /** Its module. */
  readonly file: string;
  readonly classes: ClassIndex;
}

/** Imports a module, and calls `use` with its application. TypeScript is compiled first, and JavaScript needs no tool. */
export async function withApplication<T>(
  module: string,
  cwd: string,
  use: (application: LoadedApplication) => Promise<T>,
): Promise<T> {
  const file = sourceOf(resolve(cwd, module));
  if (!file)
    throw new UsageError(
      `${printable(module, Infinity)} does not exist; name the module that exports the application with -app`,
    );
  const classes = new ClassIndex();
  const inspect = (load: () => Promise<unknown>): Promise<T> => {
    let onRun: (program: Program) => void;
    const ran = new Promise<Program>((found) => (onRun = found));
    const work = async (): Promise<T> =>
      use({ program: await Promise.race([ran, importProgram(load, module)]), file, classes });
    return importing(work, (program) => onRun(program));
  };
  if (/\.[cm]?js$/.test(file)) return inspect(() => import(pathToFileURL(file).href));
  const tools = await loadTools("checking TypeScript");
  return withModules(
    [file],
    readProject(cwd),
    tools,
    (load) => inspect(() => load(file)),
    (source, name) => classes.add(source, name, tools),
  );
}

/** The line where a file of JavaScript declares a class, or else its first. */
export function searchForClass(file: string, name: string | undefined): Place {
  const lines = readFileSync(file, "utf8").split("\n");
  const index = lines.findIndex((line) => name && /\bclass\s+([\w$]+)/.exec(line)?.[1] === name);
  return { file, line: Math.max(index, 0) + 1 };
}

async function importProgram(load: () => Promise<unknown>, module: string): Promise<Program> {
  const program = await load().then(exportedProgram, (cause: unknown) => {
    throw new CommandError(`${printable(module, Infinity)} cannot be loaded: ${messageOf(cause)}`, { cause });
  });
  if (program) return program;
  throw new CommandError(
    `${printable(module, Infinity)} exports no application of cmdrule 0.3 or later; export one as app, or by default`,
  );
}

function exportedProgram(module: unknown): Program | undefined {
  type Exports = { app?: Exports; default?: Exports; [PROGRAM]?: Program };
  const { app, default: main } = module as Exports;
  // The exports of a CommonJS module are inside its `default`.
  return [app, main, main?.app, main?.default].map((one) => one?.[PROGRAM]).find(Boolean);
}
