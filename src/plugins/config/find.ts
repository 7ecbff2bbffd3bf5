import { builtin } from "../../host/builtin.js";
import { onWindows } from "../../host/facts.js";
import { types, type Context } from "../../index.js";

const EXTENSIONS = ["json", "jsonc", "toml", "yaml", "yml"];

/** The first of the files that exists; with none given, the first in the program's folder of user settings. */
export function findFile(files: readonly string[] | undefined, program: string, context: Context): string | undefined {
  const candidates = files?.map((file) => types.path.parse(file, context)) ?? defaultFiles(program, context);
  return candidates.find(builtin("node:fs").existsSync);
}

function defaultFiles(program: string, { env }: Context): string[] {
  const path = builtin("node:path");
  const folders = [env.XDG_CONFIG_HOME, onWindows() ? env.APPDATA : env.HOME && path.join(env.HOME, ".config")];
  // A relative folder would let the working directory supply settings.
  const folder = folders.find((one) => one && path.isAbsolute(one));
  return folder ? EXTENSIONS.map((extension) => path.join(folder, program, `config.${extension}`)) : [];
}
