import { builtin } from "../../../host/builtin.js";
import { mayRead } from "../../../host/facts.js";
import { causeOf } from "../../../host/read.js";
import type { Context } from "../../../index.js";
import { warn } from "../../shared/status.js";
import { shown } from "../messages.js";

/** A test of whether a file is there. It warns, once for each cause, of one that may be but cannot be reached. */
export function finder(context: Context): (file: string) => boolean {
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
        warn(context, `passing over ${shown(path)}: it is a link that leads nowhere`);
    } catch (error) {
      const isNews = (error as NodeJS.ErrnoException).code !== "ENOTDIR" && !seen.has(dirname(path));
      if (isNews) warn(context, `passing over ${shown(path)}: ${causeOf(error)}`);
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
      if (!wasDenied) warn(context, `passing over ${shown(file)}: ${causeOf(error)}`);
      wasDenied = true;
      return false;
    }
  };
}
