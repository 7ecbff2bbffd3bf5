// Loads the program that a module or a manifest holds, whichever library it is on.
import { readFileSync } from "node:fs";
import { dirname, parse, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Program } from "../../commands/program.js";
import { messageOf } from "../../errors.js";
import { CommandError, UsageError } from "../../index.js";
import { PROGRAM } from "../../inspect/inspector.js";
import { printable } from "../../text/escape.js";
import { loadCommander, probe } from "../foreign/commander/load.js";
import { translateCommander } from "../foreign/commander/translate.js";
import { settingsOf } from "../foreign/oclif/plugins.js";
import { translateOclif } from "../foreign/oclif/translate.js";
import type { ForeignProgram } from "../foreign/program.js";
import { importing } from "../project/guard.js";
import { withModules } from "../project/import.js";
import { ownerOf, packageIn, type Package } from "../project/packages.js";
import { readProject, sourceOf } from "../project/project.js";
import { loadTools } from "../project/tools.js";
import type { Place } from "./finding.js";
import { binNameOf, identityOf, type Identity } from "./identity.js";
import { ClassIndex } from "./types/class-index.js";

/** An application, and what is known of its source. */
export interface LoadedApplication {
  readonly program: Program;
  /** Set if it is a translation. */
  readonly foreign?: ForeignProgram;
  readonly identity: Identity;
  /** Its module. */
  readonly file: string;
  readonly classes: ClassIndex;
}

/** What to load, from where, and any more names that the program is called by. */
export interface AppRequest {
  readonly module: string;
  readonly cwd: string;
  readonly names: readonly string[];
}

/** Loads a program, and calls `use` with it. TypeScript is compiled first, and JavaScript needs no tool. */
export async function withApplication<T>(
  { module, cwd, names }: AppRequest,
  use: (application: LoadedApplication) => Promise<T>,
): Promise<T> {
  const shown = printable(module, Infinity);
  const file = sourceOf(resolve(cwd, module));
  if (!file)
    throw new UsageError(`${shown} does not exist; name the program's module, or its oclif manifest, with -app`);
  const owner = packageAround(file);
  const classes = new ClassIndex();
  const found = (program: Program, foreign?: ForeignProgram, more: readonly string[] = []): Promise<T> =>
    use({ program, foreign, identity: identityOf(program.name, owner, [...more, ...names]), file, classes });
  const nameFor = (own: string | undefined): string =>
    binNameOf(owner, file, own) ?? names[0] ?? owner?.name ?? parse(file).name;

  if (file.endsWith(".json")) {
    const { bin, binAliases } = owner ? settingsOf(owner) : {};
    const foreign = translateOclif(file, owner, bin ?? nameFor(undefined));
    return found(foreign.program, foreign, binAliases);
  }

  const inspect = async (compiled: string): Promise<T> => {
    // A module that imports cmdrule, and not commander, is spared a second load.
    const source = readFileSync(file, "utf8");
    const isOurs = /["']cmdrule["'/]/.test(source) && !/["']@?commander\b/.test(source);
    const probed = isOurs ? undefined : await probe(compiled, file, cwd);
    if (probed?.kind === "error") throw new CommandError(`${shown} cannot be loaded: ${probed.message}`);
    if (probed?.kind === "nothing") throw noProgram(shown);
    if (probed?.kind === "exit") throw noProgram(`${shown} ended the process while it was loading. It`);
    if (probed?.kind === "commander") {
      const library = await loadCommander(probed.library);
      const name = nameFor(probed.program.state._name || undefined);
      const foreign = translateCommander(probed.program, library, name, owner?.manifest.version ?? "");
      return found(foreign.program, foreign);
    }
    let onRun: (program: Program) => void;
    const ran = new Promise<Program>((resolve) => (onRun = resolve));
    const work = async (): Promise<T> => found(await Promise.race([ran, importProgram(compiled, shown)]));
    return importing(work, (program) => onRun(program));
  };
  if (!/\.([cm]?ts|[jt]sx)$/.test(file)) return inspect(file);
  const tools = await loadTools("reading TypeScript");
  return withModules(
    [file],
    readProject(cwd),
    tools,
    (_load, pathOf) => inspect(pathOf(file)),
    (source, name) => classes.add(source, name, tools),
  );
}

/** The line where a file of JavaScript declares a class, or else its first. */
export function searchForClass(file: string, name: string | undefined): Place {
  const lines = readFileSync(file, "utf8").split("\n");
  const index = lines.findIndex((line) => name && /\bclass\s+([\w$]+)/.exec(line)?.[1] === name);
  return { file, line: Math.max(index, 0) + 1 };
}

/** A private package may have programs and no name. */
function packageAround(file: string): Package | undefined {
  const named = ownerOf(file);
  for (let folder = dirname(file); folder !== named?.folder && folder !== dirname(folder); folder = dirname(folder)) {
    const nearest = packageIn(folder, parse(folder).base);
    if (nearest.manifest.bin || "oclif" in nearest.manifest) return nearest;
  }
  return named;
}

async function importProgram(file: string, shown: string): Promise<Program> {
  const program = await import(pathToFileURL(file).href).then(exportedProgram, (cause: unknown) => {
    throw new CommandError(`${shown} cannot be loaded: ${messageOf(cause)}`, { cause });
  });
  if (program) return program;
  throw noProgram(shown);
}

function noProgram(shown: string): CommandError {
  return new CommandError(`${shown} exports no application of cmdrule 0.3 or later, and no commander program was exported or parsed
  For cmdrule, export the application as app, or by default. For oclif, name its oclif.manifest.json.
  For commander, name the module that imports it and builds the program: not a wrapper that spawns it, and not a bundle or a package with a second copy of commander.
  If that module parses only under a require.main guard, export the program from it, or name a file that calls its main function.`);
}

function exportedProgram(module: unknown): Program | undefined {
  type Exports = { app?: Exports; default?: Exports; [PROGRAM]?: Program };
  const { app, default: main } = module as Exports;
  // The exports of a CommonJS module are inside its `default`.
  return [app, main, main?.app, main?.default].map((one) => one?.[PROGRAM]).find(Boolean);
}
