// Packs the package once and installs it outside the checkout, for the tests that use real processes.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup(_global, { rootDir }) {
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), "cmdrule-")));
  process.env.SANDBOX = sandbox;
  const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });
  const tarball = npm(rootDir, "pack", "--pack-destination", sandbox).trim().split("\n").at(-1);
  process.env.TARBALL = join(sandbox, tarball);

  // `bare` has only what installing cmdrule brings; `project` also sees this repository's tools and optional peers.
  const [bare, project] = [join(sandbox, "bare"), join(sandbox, "tools/project")];
  mkdirSync(bare);
  writeFileSync(join(bare, "package.json"), '{ "type": "module" }');
  npm(bare, "install", "--prefer-offline", "--no-audit", process.env.TARBALL);
  cpSync(bare, project, { recursive: true, verbatimSymlinks: true });
  symlinkSync(join(rootDir, "node_modules"), join(sandbox, "tools/node_modules"));

  const missing = ["bash", "zsh", "fish", "mandoc", "wine"].filter(
    (tool) => spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0,
  );
  if (!existsSync(join(rootDir, "__tests__/package/runtimes/node_modules"))) missing.push("runtimes");
  const windowsNode = join(rootDir, "__tests__/package/runtimes/windows/package/bin/node.exe");
  if (!missing.includes("wine") && !existsSync(windowsNode)) missing.push("wine");
  if (missing.length && process.env.NO_SKIPS)
    throw new Error(`NO_SKIPS is set, and these are missing: ${missing.join(", ")}`);
  if (missing.length)
    console.warn(`\nSkipping the tests that need: ${missing.join(", ")}. .ci/run installs them all.\n`);
  process.env.MISSING_TOOLS = missing.join(" ");
}
