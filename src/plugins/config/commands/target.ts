import { builtin } from "../../../host/builtin.js";
import { homeIn, startsAtHome } from "../../../host/home.js";
import { CommandError, types, UsageError } from "../../../index.js";
import { sharedKeyOf } from "../files/project-file.js";
import { defaultFiles } from "../files/user-file.js";
import { isScript, loaderOf } from "../formats/parse.js";
import { shown } from "../messages.js";
import type { Store } from "../store.js";
import type { Target } from "../writing/edit.js";

/** The file that `set` writes, which may not exist yet. */
export function fileToWrite(store: Store): string {
  const { options, named, user } = store;
  if (named === false) throw new UsageError("--no-config leaves no file to write");
  const path = user ?? newFile(store);
  const stats = builtin("node:fs").existsSync(path) ? builtin("node:fs").statSync(path) : undefined;
  if (stats?.isDirectory()) throw new UsageError(`cannot write to ${shown(path)}: it is a folder`);
  if (path === "-" || /^\/dev\/(stdin|fd\/)/.test(path) || (stats && !stats.isFile()))
    throw new UsageError("settings cannot be written to stdin or to a pipe; name a file");
  if (loaderOf(path, options) || isScript(path))
    throw new UsageError(`${shown(path)} is code, which is never written; edit it yourself`);
  return path;
}

/** That file, as it is edited. */
export function targetOf(store: Store, isPrivate: boolean): Target {
  const { app, options, named } = store;
  const path = fileToWrite(store);
  return { path, key: named ? sharedKeyOf(path, options, app.name) : undefined, isPrivate };
}

function newFile({ options, context }: Store): string {
  const first = options.files ? options.files[0] : defaultFiles(context).find((file) => file.endsWith(".toml"));
  if (first && !(startsAtHome(first) && !homeIn(context.env))) return types.path.parse(first, context);
  throw new CommandError("there is no home folder to keep settings in; set HOME, or name a file with --config");
}
