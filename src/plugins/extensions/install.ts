// `extension install`. Nothing that runs can see the new folder until its record is written.
import satisfies from "semver/functions/satisfies.js";
import validRange from "semver/ranges/valid.js";
import { messageOf } from "../../errors.js";
import { builtin } from "../../host/builtin.js";
import { isNodeScript } from "../../host/self-command.js";
import { CommandError, confirm, UsageError, type Context, type PluginHost } from "../../index.js";
import { printable, quote } from "../../text/escape.js";
import { replaceFile } from "../shared/file.js";
import { makeFolder } from "../shared/folder.js";
import { warn } from "../shared/status.js";
import { fetchPackage } from "./fetch.js";
import { findHostPackage } from "./host-package.js";
import { ENTRY, loadExtension } from "./load.js";
import { inTurn, removeFolder, removeOrphans } from "./manage.js";
import { readManifest } from "./manifest.js";
import { providerOf, type Host } from "./provider.js";
import { FORMAT, homeOf, installedIn, recordOf, type Extension } from "./records.js";
import { commandsOf } from "./trial.js";

/** Installs or upgrades an extension, and says what it added. */
export async function install(spec: string, app: PluginHost, host: Host, context: Context): Promise<string> {
  if (!isNodeScript())
    throw new CommandError(`this build of ${app.name} cannot load extensions; they need one that runs on Node`);
  if (!spec) throw new UsageError("<package> is empty; name a package, a tarball or a folder");
  const home = homeOf(app.name, context.env);
  if (!home) throw new CommandError("there is no home folder to keep extensions in; set HOME");
  const hosts = [...new Set([host.name, findHostPackage(host.name).name])];
  warn(context, `the code of ${quote(spec)} will run with your rights and your settings`);
  await confirm(context, "Install it?", { skip: "yes" });

  const { signal } = context;
  const id = crypto.randomUUID();
  const folder = builtin("node:path").join(home, id);
  let isInstalled = false;
  makeFolder(folder);
  try {
    const name = await fetchPackage(spec, folder, hosts, app.version, context);
    builtin("node:fs").writeFileSync(
      builtin("node:path").join(folder, ENTRY),
      `export * as exported from ${JSON.stringify(name)};\n`,
    );
    for (;;) {
      // The trial runs code, which may be slow, so it is repeated if another install has come between.
      const before = installedIn(home);
      const extension = await Promise.race([tried({ name, id }, before, home, app, host, context), abortOf(signal)]);
      isInstalled = await inTurn(home, () => commit(extension, before, home));
      const commands = extension.commands.map((one) => one.name).join(", ");
      if (isInstalled) return printable(`Installed ${name} ${extension.version}, with ${commands}.`, Infinity);
    }
  } finally {
    if (!isInstalled) removeFolder(id, home);
  }
}

/** Rejects when a signal aborts. */
async function abortOf(signal: AbortSignal): Promise<never> {
  if (!signal.aborted) await builtin("node:events").once(signal, "abort");
  throw signal.reason;
}

/** The record of a package that has been fetched, or the error that says why it cannot be an extension. */
async function tried(
  { name, id }: Pick<Extension, "name" | "id">,
  installed: readonly Extension[],
  home: string,
  app: PluginHost,
  host: Host,
  context: Context,
): Promise<Extension> {
  const folder = builtin("node:path").join(home, id);
  try {
    const { version = "", peerDependencies } =
      readManifest(builtin("node:path").join(folder, "node_modules", name)) ?? {};
    const range = peerDependencies?.[host.name];
    if (range && validRange(range) && !satisfies(app.version, range, { includePrerelease: true }))
      throw new Error(`it needs ${host.name} ${range}, and this is ${app.version}`);
    const others = installed.filter((other) => other.name !== name).map((other) => providerOf(other, home, host));
    return {
      name,
      version,
      id,
      commands: await commandsOf(name, await loadExtension(folder, host.name), others, app, context),
    };
  } catch (cause) {
    throw new CommandError(`cannot install ${name}: ${messageOf(cause)}`, { cause });
  }
}

/** Writes the record, unless the installed extensions are no longer those that it was tried beside. */
function commit({ name, ...saved }: Extension, before: readonly Extension[], home: string): boolean {
  if (!builtin("node:util").isDeepStrictEqual(installedIn(home), before)) return false;
  replaceFile(recordOf(name, home), `${JSON.stringify({ format: FORMAT, ...saved })}\n`);
  try {
    removeFolder(before.find((old) => old.name === name)?.id, home);
    removeOrphans(home);
  } catch {
    // The install is complete, and a later one clears away what is left.
  }
  return true;
}
