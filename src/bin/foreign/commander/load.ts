import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { CommandError } from "../../../index.js";
import { runtimePath } from "../../../host/facts.js";
import { ownFile } from "../../own-package.js";
import { findPackage, packageIn } from "../../project/packages.js";
import type { Commander } from "./opinion.js";
import type { Probed } from "./snapshot.js";

/** Longer than the probe's own patience, for a module that never yields to it. */
const LIMIT_MS = 30_000;

/** Imports a module in another process, and says what program it holds. `source` is where its imports are resolved from. */
export async function probe(module: string, source: string, cwd: string): Promise<Probed> {
  const folder = mkdtempSync(join(tmpdir(), "cmdrule-"));
  const report = join(folder, "report.json");
  try {
    const args = [ownFile("dist/probe.js"), module, commanderFor(realpathSync(source)) ?? "", report];
    await once(spawn(runtimePath(), args, { cwd, stdio: "ignore", timeout: LIMIT_MS, killSignal: "SIGKILL" }), "exit");
    return existsSync(report) ? (JSON.parse(readFileSync(report, "utf8")) as Probed) : { kind: "nothing" };
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Imports the commander that a probed program is on. An older one keeps its declarations in other fields. */
export async function loadCommander(library: string): Promise<Commander> {
  const { version = "" } = packageIn(dirname(library), "commander").manifest;
  if (parseInt(version) < 7)
    throw new CommandError(`the program is on commander ${version}; only version 7 and later can be read`);
  const { default: exports, ...namespace } = (await import(pathToFileURL(library).href)) as Commander & {
    default?: Commander;
  };
  return exports ?? namespace;
}

/** In every version, both `require` and `import` lead to this file. */
function commanderFor(file: string): string | undefined {
  const typings = findPackage("@commander-js/extra-typings", file);
  const found =
    findPackage("commander", file) ?? (typings && findPackage("commander", join(typings.folder, "index.js")));
  return found && join(found.folder, "index.js");
}
