// Where the user's own file is.
import { builtin } from "../../../host/builtin.js";
import { directories, types, type Context } from "../../../index.js";
import { EXTENSIONS } from "../formats/parse.js";
import { finder } from "./finder.js";

/** The first of the files that exists; with none given, the first in the program's folder of user settings. */
export function findUserFile(files: readonly string[] | undefined, context: Context): string | undefined {
  const candidates = files?.map((file) => types.path.parse(file, context)) ?? defaultFiles(context);
  return candidates.find(finder(context));
}

/** The places for the user's file, if the environment names a folder for them. */
export function defaultFiles(context: Context): string[] {
  const folder = directories(context).config;
  return folder ? EXTENSIONS.map((extension) => builtin("node:path").join(folder, `config.${extension}`)) : [];
}
