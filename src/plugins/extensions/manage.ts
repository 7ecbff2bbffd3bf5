// `extension list` and `remove`, and the upkeep of the folder.
import { builtin } from "../../host/builtin.js";
import type { Context, PluginHost } from "../../index.js";
import { printable, quote } from "../../text/escape.js";
import { commandsIn } from "../shared/commands-in.js";
import { withLock } from "../shared/lock.js";
import { unknownName } from "../shared/unknown-name.js";
import { homeOf, ID, installedIn, recordOf } from "./records.js";

/** Longer than any install takes. */
const DAY_MS = 24 * 60 * 60 * 1000;

/** A row of `extension list`. */
export interface Listed {
  readonly name: string;
  readonly version: string;
  readonly commands: string;
}

/** The extensions, from their records alone. */
export async function list(app: PluginHost, context: Context): Promise<Listed[]> {
  const inForce = commandsIn(await app.describe(context, { load: false }));
  return installedIn(homeOf(app.name, context.env)).map(({ name, version, id, commands }) => {
    const names = commands.map((command) => {
      const isOwn = inForce.some(({ path, provider }) => provider === name && path.join(" ") === command.name);
      return isOwn ? command.name : `${command.name} (overridden by ${app.name}'s own)`;
    });
    return { name, version, commands: id ? names.join(", ") : "(damaged; install it again)" };
  });
}

/** Removes an extension. A folder that it was linked to stays. */
export async function remove(name: string, app: PluginHost, context: Context): Promise<string> {
  const home = homeOf(app.name, context.env);
  const names = installedIn(home).map((extension) => extension.name);
  if (!home || !names.includes(name)) throw unknownName(`no extension is named ${quote(name)}`, name, names);
  await inTurn(home, () => {
    const id = installedIn(home).find((extension) => extension.name === name)?.id;
    builtin("node:fs").rmSync(recordOf(name, home), { force: true });
    removeFolder(id, home);
    removeOrphans(home);
  });
  return `Removed ${printable(name, Infinity)}.`;
}

/** Changes the records while no other process does. */
export function inTurn<T>(home: string, change: () => T): Promise<T> {
  return withLock(builtin("node:path").join(home, "records"), async () => change());
}

/** Removes an extension's folder. */
export function removeFolder(id: string | undefined, home: string): void {
  if (id) builtin("node:fs").rmSync(builtin("node:path").join(home, id), { recursive: true, force: true });
}

/** Removes the folders of installs that were killed. A damaged record may be a later version's, whose folder must stay. */
export function removeOrphans(home: string): void {
  const fs = builtin("node:fs");
  const used = installedIn(home).map(({ id }) => id);
  for (const id of used.includes("") ? [] : fs.readdirSync(home)) {
    const made =
      ID.test(id) && !used.includes(id) && fs.statSync(builtin("node:path").join(home, id), { throwIfNoEntry: false });
    if (made && Date.now() - made.mtimeMs > DAY_MS) removeFolder(id, home);
  }
}
