// The files that the config commands work on.
import { builtin } from "../../../host/builtin.js";
import { homeIn, startsAtHome } from "../../../host/home.js";
import { CommandError, types, UsageError } from "../../../index.js";
import type { ConfigFile } from "../files/config-file.js";
import { findProjectFile, openUserFile } from "../files/project-file.js";
import { defaultFiles, findUserFile } from "../files/user-file.js";
import { isScript, loaderOf } from "../formats/parse.js";
import { shown } from "../messages.js";
import type { Store } from "../store.js";

/** The file that `set` writes, which may not exist yet. */
export function fileToWrite(store: Store): string {
  const { app, options, context, named } = store;
  if (named === false) throw new UsageError("--no-config leaves no file to write");
  const path = named ?? findUserFile(options.files, app.name, context) ?? newFile(store);
  const stats = builtin("node:fs").existsSync(path) ? builtin("node:fs").statSync(path) : undefined;
  if (stats?.isDirectory()) throw new UsageError(`cannot write to ${shown(path)}: it is a folder`);
  if (path === "-" || /^\/dev\/(stdin|fd\/)/.test(path) || (stats && !stats.isFile()))
    throw new UsageError("settings cannot be written to stdin or to a pipe; name a file");
  if (loaderOf(path, options) || isScript(path))
    throw new UsageError(`${shown(path)} is code, which is never written; edit it yourself`);
  return path;
}

function newFile({ app, options, context }: Store): string {
  const first = options.files
    ? options.files[0]
    : defaultFiles(app.name, context).find((file) => file.endsWith(".toml"));
  if (first && !(startsAtHome(first) && !homeIn(context.env))) return types.path.parse(first, context);
  throw new CommandError("there is no home folder to keep settings in; set HOME, or name a file with --config");
}

/** The project's file, if a run would read one beside the user's. */
export async function projectFile(
  { app, options, context, named }: Store,
  user?: string,
): Promise<ConfigFile | undefined> {
  const nearest = named === undefined ? await findProjectFile(options, app.name, context) : undefined;
  return nearest?.path === user ? undefined : nearest;
}

/** The files that a run would read, the one that wins first. */
export async function filesInForce(store: Store): Promise<ConfigFile[]> {
  const { app, options, context, named } = store;
  const user = named ?? findUserFile(options.files, app.name, context);
  if (user === false) return [];
  const own =
    user === undefined ? undefined : await openUserFile({ user, isNamed: !!named }, options, app.name, context);
  return [await projectFile(store, user), own].filter((file) => !!file);
}
