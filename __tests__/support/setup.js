// Makes the sandbox, a folder outside the checkout, and finds out which tools this machine lacks.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, realpathSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const PROGRAMS = [
  "bash",
  "curl",
  "wget",
  "zsh",
  "fish",
  "mandoc",
  "wine",
  "x86_64-w64-mingw32-ld",
  "gnome-keyring-daemon",
  "dbus-run-session",
];
const FROM_CONDA_FORGE = {
  "other-nodes": "programs/node26/bin/node",
  "windows-node": "programs/windows/node.exe",
  actionlint: "programs/actionlint/bin/actionlint",
  shellcheck: "programs/shellcheck/bin/shellcheck",
  nushell: "programs/nushell/bin/nu",
  powershell: "programs/powershell/bin/pwsh",
};

export default function setup(_global, { rootDir, testMatch }) {
  const sandbox = realpathSync(mkdtempSync(join(tmpdir(), "cmdrule-")));
  process.env.SANDBOX = sandbox;
  mkdirSync(join(sandbox, "tools/project"), { recursive: true });
  symlinkSync(join(rootDir, "node_modules"), join(sandbox, "tools/node_modules"));

  if (!testMatch[0].includes(".system.")) return;
  const missing = missingTools(rootDir);
  const needed = missing.filter((tool) => !maySkip(tool));
  if (needed.length)
    throw new Error(`MAY_SKIP is ${process.env.MAY_SKIP}, and these are missing: ${needed.join(", ")}`);
  if (missing.length) console.warn(`\nSkipping the tests that need: ${missing.join(", ")}. See CONTRIBUTING.md.\n`);
  process.env.MISSING_TOOLS = missing.join(" ");
}

function missingTools(rootDir) {
  const missing = PROGRAMS.filter((tool) => spawnSync("sh", ["-c", `command -v ${tool}`]).status !== 0);
  for (const [name, path] of Object.entries({ runtimes: "node_modules", ...FROM_CONDA_FORGE })) {
    if (!existsSync(join(rootDir, "__tests__/package/runtimes", path))) missing.push(name);
  }
  if (process.getuid?.() !== 0) missing.push("root");
  if (spawnSync("unshare", ["--mount", "true"]).status !== 0) missing.push("mounts");
  // A Node that is only a launcher for libnode cannot become a single executable.
  if (process.config.variables.node_shared) missing.push("static-node");
  return missing;
}

/** MAY_SKIP is `nothing` or `conda-forge`. When it is unset, any tool may be missing. No install gives a right, so those may always be. */
function maySkip(tool) {
  const { MAY_SKIP } = process.env;
  if (tool === "root" || tool === "mounts") return true;
  return !MAY_SKIP || (MAY_SKIP === "conda-forge" && tool in FROM_CONDA_FORGE);
}
