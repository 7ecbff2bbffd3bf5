// The Node that goes into an archive.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import satisfies from "semver/functions/satisfies.js";
import { CommandError } from "../../../index.js";
import { manifest as own } from "../../own-package.js";
import type { Project } from "../../project/project.js";

/** A Node that can be shipped. */
export interface Runtime {
  readonly path: string;
  readonly version: string;
  readonly license: string;
}

interface Facts {
  readonly path: string;
  readonly version: string;
  readonly system: string;
  readonly settings: Record<string, unknown>;
}

const QUESTION =
  `JSON.stringify({ path: process.execPath, version: process.versions.node, settings: process.config.variables,
  system: process.versions.bun || process.versions.deno ? "" : process.platform + "-" + process.arch })`.replace(
    "\n",
    "",
  );
const CURE = "get an official build from https://nodejs.org/en/download, and name it with --node";

/** Asks a Node about itself, since the command may be a version manager's shim, and refuses one that would not work. */
export function runtimeOf(command: string, system: string, { manifest, root }: Project): Runtime {
  const facts = factsOf(command, root);
  const { path, version, settings } = facts;
  const refuse = (cause: string): CommandError =>
    new CommandError(`${path} cannot go in an archive: ${cause}; ${CURE}`);
  if (facts.system !== system) throw refuse(`it is no Node for ${system}, which the packages here are installed for`);
  const shared = Object.keys(settings).find(
    (name) => name.startsWith("node_shared") && settings[name] && settings[name] !== "false",
  );
  if (shared) throw refuse(`it needs files of this machine (${shared})`);
  const range = [manifest.engines?.node, own.engines.node].find(
    (one) => one && !satisfies(version, one, { includePrerelease: true }),
  );
  if (range) throw refuse(`it is Node ${version}, and engines asks for ${range}`);
  const places = [".", "..", "../share/doc/nodejs"].map((place) => join(dirname(path), place, "LICENSE"));
  // One that stands beside a package.json is that package's.
  const license = places.find(
    (file) => statSync(file, { throwIfNoEntry: false })?.isFile() && !existsSync(join(file, "../package.json")),
  );
  if (!license) throw refuse("there is no LICENSE beside it");
  return { path, version, license: readFileSync(license, "utf8") };
}

function factsOf(command: string, cwd: string): Facts {
  const { stdout, stderr, error } = spawnSync(command, ["-p", QUESTION], { cwd, encoding: "utf8", timeout: 60_000 });
  try {
    const facts = JSON.parse(stdout.trim().split("\n").at(-1) ?? "") as Facts;
    if (facts.settings) return facts;
  } catch {
    // The error below says what it answered.
  }
  throw new CommandError(
    `${command} does not answer as Node does: ${error?.message ?? (stderr.trim() || "it printed something else")}`,
  );
}
