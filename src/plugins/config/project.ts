// The search for a project's file.
import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { userId } from "../../host/facts.js";
import { UsageError, type Context } from "../../index.js";
import { EXTENSIONS, finder, shown, warn } from "./find.js";
import type { ConfigOptions } from "./options.js";
import { openFile, type ConfigFile } from "./settings.js";

interface Candidate {
  readonly file: string;
  readonly key?: string;
}

/** Reads the nearest project file, looking in the working directory and then in each above it. */
export async function findProjectFile(
  names: NonNullable<ConfigOptions["project"]>,
  program: string,
  context: Context,
): Promise<ConfigFile | undefined> {
  const path = builtin("node:path");
  const isThere = finder(program, context);
  for (let folder = context.cwd, below = ""; folder !== below; [below, folder] = [folder, path.dirname(folder)]) {
    for (const { file, key } of candidatesOf(names, program)) {
      const found = path.resolve(folder, file);
      const opened = isThere(found) && (await open(found, key, program, context));
      if (opened) return { ...opened, isProject: true };
    }
  }
  return undefined;
}

/** The key of ours in a file that `-config` names, if the project's search knows the file as a shared one. */
export function sharedKeyOf(
  path: string,
  names: NonNullable<ConfigOptions["project"]>,
  program: string,
): string | undefined {
  const name = builtin("node:path").basename(path);
  return candidatesOf(names, program).find(({ file }) => builtin("node:path").basename(file) === name)?.key;
}

function candidatesOf(names: NonNullable<ConfigOptions["project"]>, program: string): Candidate[] {
  if (typeof names !== "object") return usualNames(program);
  return names.map((name) => (typeof name === "string" ? { file: name } : name));
}

function usualNames(program: string): Candidate[] {
  const names = [
    `.${program}rc`,
    ...EXTENSIONS.map((extension) => `.${program}rc.${extension}`),
    ...EXTENSIONS.map((extension) => `${program}.config.${extension}`),
  ];
  return [...names.map((file) => ({ file })), { file: "package.json", key: program }];
}

/** A fault in a file of our own is an error. A shared one may be broken for reasons that are not ours. */
async function open(
  path: string,
  key: string | undefined,
  program: string,
  context: Context,
): Promise<ConfigFile | undefined> {
  let cause = objectionTo(path);
  try {
    if (!cause) return await openFile(path, context, key);
  } catch (error) {
    if (key === undefined || !(error instanceof UsageError)) throw error;
    cause = messageOf(error.cause);
  }
  warn(program, context, `passing over ${shown(path)}: ${cause}`);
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
