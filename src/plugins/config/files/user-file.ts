// Where the user's own file is.
import { builtin } from "../../../host/builtin.js";
import { optionalVariable } from "../../../host/environment.js";
import { onWindows } from "../../../host/facts.js";
import { types, type Context } from "../../../index.js";
import { EXTENSIONS } from "../formats/parse.js";
import { finder } from "./finder.js";

/** The first of the files that exists; with none given, the first in the program's folder of user settings. */
export function findUserFile(
  files: readonly string[] | undefined,
  program: string,
  context: Context,
): string | undefined {
  const candidates = files?.map((file) => types.path.parse(file, context)) ?? defaultFiles(program, context);
  return candidates.find(finder(context));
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
