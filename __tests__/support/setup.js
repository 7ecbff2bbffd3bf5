// Packs the package once and installs it outside the checkout, for the tests that use real processes.
import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const INSTALLED = {
  runtimes: "node_modules",
  "other-nodes": "programs/node24/bin/node",
  "windows-node": "programs/windows/node.exe",
  powershell: "programs/powershell/bin/pwsh",
};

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
  for (const [name, path] of Object.entries(INSTALLED)) {
    if (!existsSync(join(rootDir, "__tests__/package/runtimes", path))) missing.push(name);
  }
  // A Node that is only a launcher for libnode cannot become a single executable.
  if (process.config.variables.node_shared) missing.push("static-node");
  if (missing.length && process.env.NO_SKIPS)
    throw new Error(`NO_SKIPS is set, and these are missing: ${missing.join(", ")}`);
  if (missing.length)
    console.warn(`\nSkipping the tests that need: ${missing.join(", ")}. See Tests in docs/architecture.md.\n`);
  process.env.MISSING_TOOLS = missing.join(" ");
}
