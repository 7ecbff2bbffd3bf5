import type { Middleware } from "cmdrule";
import { isDeepStrictEqual } from "node:util";
import { RootCommand } from "./commands/root.js";
import { load, save } from "./store.js";

/** Opens the store for each command, and saves it if the command changed it and did not throw. */
export const saveChanges: Middleware = async (context, next) => {
  const root = context.parent(RootCommand);
  const before = load(root.file.value);
  root.entries = new Map(before);
  await next();
  if (isDeepStrictEqual(root.entries, before)) return;
  if (root.dryRun.value) context.stderr.write(`Would change ${root.file.value}\n`);
  else save(root.file.value, root.entries);
};
