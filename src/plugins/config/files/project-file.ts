// The search for a project's file.
import { messageOf } from "../../../errors.js";
import { builtin } from "../../../host/builtin.js";
import { userId } from "../../../host/facts.js";
import { UsageError, type Context } from "../../../index.js";
import { warn } from "../../shared/status.js";
import { EXTENSIONS, loaderOf } from "../formats/parse.js";
import { shown } from "../messages.js";
import type { ConfigOptions } from "../options.js";
import { openFile, type ConfigFile } from "./config-file.js";
import { finder } from "./finder.js";

interface Candidate {
  readonly file: string;
  readonly key?: string;
}

/** Reads the nearest project file, looking in the working directory and then in each above it. */
export async function findProjectFile(
  options: ConfigOptions,
  program: string,
  context: Context,
): Promise<ConfigFile | undefined> {
  if (!options.project) return undefined;
  const path = builtin("node:path");
  const isThere = finder(context);
  for (let folder = context.cwd, below = ""; folder !== below; [below, folder] = [folder, path.dirname(folder)]) {
    for (const { file, key } of candidatesOf(options, program)) {
      const found = path.resolve(folder, file);
      const opened = isThere(found) && (await open(found, key, options, context));
      if (opened) return { ...opened, isProject: true };
    }
  }
  return undefined;
}

/** Reads the user's file. If `-config` names a shared file, that is the table under our key, or else all of it. */
export function openUserFile(
  { user, isNamed }: { user: string; isNamed: boolean },
  options: ConfigOptions,
  program: string,
  context: Context,
): Promise<ConfigFile> {
  const key = isNamed ? sharedKeyOf(user, options, program) : undefined;
  return openFile(user, context, { key, orWhole: true, loader: loaderOf(user, options) });
}

/** The key of ours in a file that `-config` names, if the project's search knows the file as a shared one. */
export function sharedKeyOf(path: string, options: ConfigOptions, program: string): string | undefined {
  const name = builtin("node:path").basename(path);
  return candidatesOf(options, program).find(({ file }) => builtin("node:path").basename(file) === name)?.key;
}

function candidatesOf({ project, loaders = {} }: ConfigOptions, program: string): Candidate[] {
  if (typeof project === "object") return project.map((name) => (typeof name === "string" ? { file: name } : name));
  return project ? usualNames(program, [...EXTENSIONS.map((name) => `.${name}`), ...Object.keys(loaders)]) : [];
}

function usualNames(program: string, extensions: readonly string[]): Candidate[] {
  const names = [
    `.${program}rc`,
    ...extensions.map((extension) => `.${program}rc${extension}`),
    ...extensions.map((extension) => `${program}.config${extension}`),
  ];
  return [...names.map((file) => ({ file })), { file: "package.json", key: program }];
}

/** A fault in a file of our own is an error. A shared one may be broken for reasons that are not ours. */
async function open(
  path: string,
  key: string | undefined,
  options: ConfigOptions,
  context: Context,
): Promise<ConfigFile | undefined> {
  let cause = objectionTo(path);
  try {
    const file = cause ? undefined : await openFile(path, context, { key, loader: loaderOf(path, options) });
    if (file) return file.lacksKey ? undefined : file;
  } catch (error) {
    if (key === undefined || !(error instanceof UsageError)) throw error;
    cause = messageOf(error.cause);
  }
  warn(context, `passing over ${shown(path)}: ${cause}`);
  return undefined;
}

/** Anybody can leave a file in a folder above ours, such as /tmp. */
function objectionTo(path: string): string | undefined {
  const fs = builtin("node:fs");
  const [link, file] = [fs.lstatSync(path), fs.statSync(path)];
  const user = userId();
  if (user !== undefined && [link, file].some(({ uid }) => uid !== user && uid !== 0)) return "another user owns it";
  return file.isFile() ? undefined : "it is not a file";
}
