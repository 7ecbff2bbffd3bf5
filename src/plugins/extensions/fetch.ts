// Puts a package in the node_modules of a new folder: by the user's npm, or as a link.
import { builtin } from "../../host/builtin.js";
import { onWindows, runtimePath } from "../../host/facts.js";
import { CommandError, types, UsageError, type Context } from "../../index.js";
import { quote } from "../../text/escape.js";
import { readManifest } from "./manifest.js";

const PACKAGE_NAME = /^(@[\w~-][\w.~-]*\/)?[\w~-][\w.~-]*$/;

/** Gives the package's name. `hosts` are the names under which npm must fetch nothing, and `version` is theirs. */
export async function fetchPackage(
  spec: string,
  folder: string,
  hosts: readonly string[],
  version: string,
  context: Context,
): Promise<string> {
  // As for npm, a plain name is never a path.
  const isPath =
    /^(file:|\.{1,2}([\\/]|$)|~[\\/]|[\\/]|[a-z]:[\\/])|^[^:]*\.(tgz|tar|tar\.gz)$/i.test(spec) ||
    (/^[^@:][^:]*[\\/]/.test(spec) && exists(spec, context));
  const path = isPath ? types.path.parse(spec.replace(/^file:(\/\/)?/, ""), context) : undefined;
  const stats = path === undefined ? undefined : builtin("node:fs").statSync(path, { throwIfNoEntry: false });
  if (path !== undefined && !stats) throw new UsageError(`${quote(spec)} does not exist`);
  const isHost = (name: string): boolean => hosts.some((host) => name === host || name.startsWith(`${host}@`));
  if (isHost(spec)) throw new UsageError(`${quote(spec)} is the program itself`);
  const name =
    path && stats?.isDirectory()
      ? link(path, folder)
      : await installWithNpm(path ?? spec, folder, hosts, version, context);
  if (isHost(name)) throw new UsageError(`${quote(spec)} is the program itself`);
  return name;
}

function exists(spec: string, context: Context): boolean {
  return builtin("node:fs").existsSync(types.path.parse(spec, context));
}

function link(source: string, folder: string): string {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  const { name = "" } = readManifest(source) ?? {};
  if (!PACKAGE_NAME.test(name)) throw new CommandError(`${source} has no package.json with a name`);
  const place = path.join(folder, "node_modules", name);
  fs.mkdirSync(path.dirname(place), { recursive: true });
  fs.symlinkSync(source, place, "junction");
  return name;
}

async function installWithNpm(
  spec: string,
  folder: string,
  hosts: readonly string[],
  version: string,
  context: Context,
): Promise<string> {
  const fs = builtin("node:fs");
  const path = builtin("node:path");
  // npm fetches a peer even when it is told to omit it, and the host's name may be a stranger's on the registry.
  const dependencies = Object.fromEntries(hosts.map((name, index) => [name, `file:host-${index}`]));
  const overrides = Object.fromEntries(hosts.map((name) => [name, `$${name}`]));
  for (const [index, name] of hosts.entries()) {
    fs.mkdirSync(path.join(folder, `host-${index}`));
    fs.writeFileSync(path.join(folder, `host-${index}/package.json`), JSON.stringify({ name, version }));
  }
  fs.writeFileSync(path.join(folder, "package.json"), JSON.stringify({ private: true, dependencies, overrides }));
  const options = [
    "--ignore-scripts",
    "--no-audit",
    "--no-fund",
    "--save-prod",
    "--save",
    "--no-global",
    "--no-dry-run",
    "--loglevel=error",
  ];
  await runNpm(["install", ...options, "--prefix", folder, "--", spec], folder, context);
  const added = Object.keys(readManifest(folder)?.dependencies ?? {}).find((name) => !hosts.includes(name));
  return added ?? hosts[0] ?? "";
}

async function runNpm(words: string[], cwd: string, { env, signal }: Context): Promise<void> {
  const missing = new CommandError("installing an extension needs npm, which is not on the PATH; install Node.js");
  const [command, ...script] = onWindows() ? npmOnWindows(env) : ["npm"];
  if (!command) throw missing;
  const child = builtin("node:child_process").spawn(command, [...script, ...words], {
    cwd,
    env,
    stdio: ["ignore", "ignore", "pipe"],
    windowsHide: true,
  });
  const stop = (): boolean => child.kill();
  let errors = "";
  child.stderr.on("data", (text: Buffer) => (errors += text.toString()));
  signal.addEventListener("abort", stop);
  try {
    const [status] = (await builtin("node:events").once(child, "close")) as [number | null];
    signal.throwIfAborted();
    if (status !== 0) throw new CommandError(`npm could not install it:\n${errors.trim()}`);
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ENOENT" ? missing : error;
  } finally {
    signal.removeEventListener("abort", stop);
  }
}

/** Only a shell can run npm.cmd, so its script is run instead. */
function npmOnWindows(env: Context["env"]): string[] {
  const path = builtin("node:path");
  const scripts = (env.PATH ?? "")
    .split(path.delimiter)
    .filter(Boolean)
    .map((folder) => path.join(folder, "node_modules/npm/bin/npm-cli.js"));
  const script = scripts.find((file) => builtin("node:fs").existsSync(file));
  return script ? [runtimePath(), script] : [];
}
