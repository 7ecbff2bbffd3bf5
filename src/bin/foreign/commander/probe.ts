// A process of its own that imports a module and reports the commander program in it. The only way never to return
// from a call of `parse` is to end the process there, and no output of the module's can reach the user's stdout.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { INSPECTOR, PROGRAM } from "../../../inspect/inspector.js";
import { snapshotOf, type LiveCommand, type Probed } from "./snapshot.js";

/** How long a late `parse` is waited for, in a process that stays busy. An exported program will do without one. */
const PATIENCE_MS = { exported: 3000, otherwise: 20_000 };

const [module = "", library = "", reportFile = ""] = process.argv.slice(2);
const exit = process.exit.bind(process);
let found: Probed = { kind: "exit" };
let exported: LiveCommand | undefined;
let isReported = false;

function report(): void {
  if (isReported) return;
  isReported = true;
  writeFileSync(
    reportFile,
    JSON.stringify(exported ? { kind: "commander", library, program: snapshotOf(exported) } : found),
  );
}

function end(): never {
  report();
  return exit(0);
}

function giveUp(): never {
  found = { kind: "nothing" };
  return end();
}

function fail(error: unknown): never {
  found = { kind: "error", message: error instanceof Error ? error.message : String(error) };
  exported = undefined;
  return end();
}

function foundCmdrule(): never {
  [found, exported] = [{ kind: "cmdrule" }, undefined];
  return end();
}

// If the module reads its arguments in some other way, these are the least likely to make it act.
process.argv = [process.execPath, module, "--help"];
process.on("exit", report).on("beforeExit", giveUp).on("uncaughtException", fail);
Object.assign(globalThis, { [INSPECTOR]: foundCmdrule });
setTimeout(giveUp, PATIENCE_MS.otherwise).unref();

const { Command } = library ? await loadCommander() : { Command: undefined };
if (Command) {
  const endWith = (program: LiveCommand): never => {
    exported = program;
    return end();
  };
  const stop = function (this: LiveCommand): never {
    return endWith(this);
  };
  Object.assign(Command.prototype as object, { parse: stop, parseAsync: stop });
}

const namespace = (await import(pathToFileURL(module).href).catch(fail)) as { default?: unknown };
const values = [
  namespace.default,
  ...Object.values(namespace),
  ...Object.values(Object(namespace.default) as Record<string, unknown>),
];
if (values.some((value) => PROGRAM in Object(value))) foundCmdrule();
const programs = values.filter((value): value is LiveCommand => !!Command && value instanceof Command && !value.parent);
const sizeOf = ({ commands, options }: LiveCommand): number => commands.length + options.length;
[exported] = programs.sort((one, other) => sizeOf(other) - sizeOf(one));
if (exported) setTimeout(end, PATIENCE_MS.exported).unref();

async function loadCommander(): Promise<{ Command: (new () => LiveCommand) | undefined }> {
  const loaded = (await import(pathToFileURL(library).href).catch(fail)) as {
    Command?: new () => LiveCommand;
    default?: { Command?: new () => LiveCommand };
  };
  return { Command: loaded.Command ?? loaded.default?.Command };
}
