// The last release, which this one must not fall behind.
import { execFileSync, execSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, rmSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { LAID_OUT, RELEASE_HOME, write } from "./real/lay-out.js";

export const RELEASE = { name: "0.4", commit: "a803269" };

/** Builds the release from the repository's history, with the tools of its own lock file. */
export function installRelease() {
  const source = join(LAID_OUT, "release-source");
  mkdirSync(source);
  execSync(`git archive ${RELEASE.commit} | tar x -C "${source}"`, { cwd: ".." });
  execSync("npm ci --prefer-offline --ignore-scripts && npm run build", { cwd: source, stdio: "ignore" });
  for (const name of ["package.json", "dist"])
    cpSync(join(source, name), join(RELEASE_HOME, "node_modules/cmdrule", name), { recursive: true });
  rmSync(source, { recursive: true });
}

/** The kilobytes of code in a built program that has one command and no plugin. */
export function builtSize(home) {
  const folder = join(home, "bare");
  write(
    join(folder, "package.json"),
    '{ "name": "bare", "version": "1.0.0", "type": "module", "bin": "dist/main.js" }',
  );
  write(
    join(folder, "src/main.js"),
    'import { Application } from "cmdrule"; await new Application("bare", "1").root(class { run() {} }).run();',
  );
  const tool = join(home === RELEASE_HOME ? home : dirname(home), "node_modules/cmdrule/dist/bin.js");
  execFileSync(process.execPath, [tool, "build"], { cwd: folder, stdio: "pipe" });
  const code = readdirSync(join(folder, "dist")).filter((name) => /\.m?js$/.test(name));
  return code.reduce((sum, name) => sum + statSync(join(folder, "dist", name)).size, 0) / 1000;
}
