import { builtin } from "../../host/builtin.js";
import { optionalVariable } from "../../host/environment.js";
import { mayRead, onWindows } from "../../host/facts.js";
import { causeOf } from "../../host/read.js";
import { types, type Context } from "../../index.js";
import { printable } from "../../text/escape.js";
import type { ConfigOptions, Loader } from "./options.js";

/** The extensions that name a format, in the order that they are tried. */
export const EXTENSIONS = ["json", "jsonc", "toml", "yaml", "yml"];

/** The first of the files that exists; with none given, the first in the program's folder of user settings. */
export function findUserFile(
  files: readonly string[] | undefined,
  program: string,
  context: Context,
): string | undefined {
  const candidates = files?.map((file) => types.path.parse(file, context)) ?? defaultFiles(program, context);
  return candidates.find(finder(program, context));
}

/** A test of whether a file is there. It warns, once for each cause, of one that may be but cannot be reached. */
export function finder(program: string, context: Context): (file: string) => boolean {
  const fs = builtin("node:fs");
  const dirname = (path: string): string => builtin("node:path").dirname(path);
  const seen = new Set<string>();

  /** Looks at a path and, where it is missing, at the folders above it: the obstacle may be one of those. */
  const isThere = (path: string): boolean => {
    if (fs.existsSync(path)) return true;
    if (seen.has(path)) return false;
    seen.add(path);
    if (path === dirname(path) || !mayRead(dirname(path)) || !isThere(dirname(path))) return false;
    try {
      if (fs.lstatSync(path, { throwIfNoEntry: false }))
        warn(program, context, `passing over ${shown(path)}: it is a link that leads nowhere`);
    } catch (error) {
      const isNews = (error as NodeJS.ErrnoException).code !== "ENOTDIR" && !seen.has(dirname(path));
      if (isNews) warn(program, context, `passing over ${shown(path)}: ${causeOf(error)}`);
      seen.add(dirname(path));
    }
    return false;
  };
  let wasDenied = false;
  return (file) => {
    try {
      return isThere(file);
    } catch (error) {
      // A runtime with permissions throws where the system would answer.
      if (!wasDenied) warn(program, context, `passing over ${shown(file)}: ${causeOf(error)}`);
      wasDenied = true;
      return false;
    }
  };
}

/** A path as it stands in a message. */
export function shown(path: string): string {
  return printable(path, Infinity);
}

/** Prints a warning. */
export function warn(program: string, { stderr }: Context, text: string): void {
  stderr.write(`${program}: warning: ${text}\n`);
}

/** The program's own reader for a file, by the longest extension that fits. */
export function loaderOf(path: string, { loaders = {} }: ConfigOptions): Loader | undefined {
  const fitting = Object.keys(loaders).filter((extension) => path.endsWith(extension));
  return loaders[fitting.sort((one, other) => other.length - one.length)[0] ?? ""];
}

/** The places for the user's file, if the environment names a folder for them. */
export function defaultFiles(program: string, { env }: Context): string[] {
  const path = builtin("node:path");
  const [xdg, appData, home] = ["XDG_CONFIG_HOME", "APPDATA", "HOME"].map((name) => optionalVariable(env, name));
  const folders = [xdg, onWindows() ? appData : home && path.join(home, ".config")];
  // A relative folder would let the working directory supply settings.
  const folder = folders.find((one) => one && path.isAbsolute(one));
  return folder ? EXTENSIONS.map((extension) => path.join(folder, program, `config.${extension}`)) : [];
}
