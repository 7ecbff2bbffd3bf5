// Installs the packed package in the sandbox, once for each run. It packs only if the source has changed.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import * as fs from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

const ROOT = join(import.meta.dirname, "../..");
const CACHE = join(ROOT, "node_modules/.cache/cmdrule-tests");
const INPUTS = [
  "src",
  "scripts",
  "docs",
  "examples",
  "README.md",
  "CONTRIBUTING.md",
  "package.json",
  "package-lock.json",
  "tsconfig.json",
  ".swcrc",
];

const sandbox = process.argv[2];
const outcome = join(sandbox, "outcome");

if (takeLock()) report(install);
while (!fs.existsSync(outcome)) await setTimeout(50);
const failure = fs.readFileSync(outcome, "utf8");
if (failure) throw new Error(failure);

/** Test files run side by side, and the first to ask does the work. */
function takeLock() {
  try {
    fs.mkdirSync(join(sandbox, "lock"));
    return true;
  } catch {
    return false;
  }
}

function report(work) {
  let text = "";
  try {
    work();
  } catch (error) {
    text = `${error.message}\n${error.stdout ?? ""}`;
  }
  fs.writeFileSync(`${outcome}.tmp`, text);
  fs.renameSync(`${outcome}.tmp`, outcome);
}

function install() {
  const cached = join(CACHE, hashOfInputs());
  if (!fs.existsSync(cached)) pack(cached);
  fs.cpSync(cached, sandbox, { recursive: true, verbatimSymlinks: true });
  fs.cpSync(join(cached, "bare"), join(sandbox, "tools/project"), { recursive: true, verbatimSymlinks: true });
}

function pack(target) {
  const npm = (cwd, ...args) => execFileSync("npm", args, { cwd, encoding: "utf8", stdio: "pipe" });
  const draft = join(CACHE, "draft");
  fs.rmSync(CACHE, { recursive: true, force: true });
  fs.mkdirSync(join(draft, "bare"), { recursive: true });
  const name = npm(ROOT, "pack", "--pack-destination", draft).trim().split("\n").at(-1);
  fs.renameSync(join(draft, name), join(draft, "cmdrule.tgz"));
  fs.writeFileSync(join(draft, "bare/package.json"), '{ "type": "module" }');
  npm(join(draft, "bare"), "install", "--prefer-offline", "--no-audit", "../cmdrule.tgz");
  fs.renameSync(draft, target);
}

function hashOfInputs() {
  const hash = createHash("sha256");
  const add = (path) => {
    if (fs.statSync(path).isFile()) hash.update(path).update(fs.readFileSync(path));
    else for (const name of fs.readdirSync(path).sort()) add(join(path, name));
  };
  for (const name of INPUTS) add(join(ROOT, name));
  return hash.digest("hex").slice(0, 16);
}
