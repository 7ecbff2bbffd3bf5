// What is installed. Each extension has a folder, and a record beside it whose writing completes the install.
import { builtin } from "../../host/builtin.js";
import { programFolder } from "../../host/home.js";
import type { Context, ProvidedCommand } from "../../index.js";

/** An installed extension. */
export interface Extension {
  /** The package's name. */
  readonly name: string;
  readonly version: string;
  /** The name of its folder, which is new at each install. It is empty if the record is damaged. */
  readonly id: string;
  readonly commands: readonly ProvidedCommand[];
}

/** The version of a record's format. */
export const FORMAT = 1;

/** The name of an extension's folder. */
export const ID = /^[\da-f-]{36}$/;

/** The folder of a program's extensions, if the environment names a home. */
export function homeOf(program: string, env: Context["env"]): string | undefined {
  const data = programFolder("data", program, env);
  return data && builtin("node:path").join(data, "extensions");
}

/** The path of an extension's record. */
export function recordOf(name: string, home: string): string {
  return builtin("node:path").join(home, `${encodeURIComponent(name)}.json`);
}

/** The extensions in a folder, in the order of their names. It throws if the folder is there and cannot be listed. */
export function installedIn(home: string | undefined): Extension[] {
  const fs = builtin("node:fs");
  if (!home || !fs.existsSync(home)) return [];
  return fs
    .readdirSync(home)
    .flatMap(nameOf)
    .sort()
    .map((name) => read(name, home));
}

/** The extension that a file is the record of, if any. */
function nameOf(file: string): string[] {
  try {
    return file.endsWith(".json") ? [decodeURIComponent(file.slice(0, -".json".length))] : [];
  } catch {
    return [];
  }
}

function read(name: string, home: string): Extension {
  try {
    const { format, version, id, commands } = JSON.parse(
      builtin("node:fs").readFileSync(recordOf(name, home), "utf8"),
    ) as Extension & { format: number };
    const isSound = ({ name, usage, options }: ProvidedCommand): boolean =>
      [name, usage, options?.summary].every((text) => typeof text === "string");
    if (format === FORMAT && ID.test(id) && commands.every(isSound)) return { name, version, id, commands };
  } catch {
    // It is listed as damaged, and can be removed.
  }
  return { name, version: "", id: "", commands: [] };
}
