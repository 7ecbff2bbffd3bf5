// The real program from its archive, beside the same build as npm installs it. Each is started through a link.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { LAID_OUT, layOut } from "./real/lay-out.js";

/** Gives the two commands, and the archive's size in bytes. It needs an official build of Node. */
export async function layOutArchive() {
  const main = await layOut("cmdrule", { form: "built", hasDependencies: false });
  const project = dirname(dirname(main));
  const cmdrule = join(import.meta.dirname, "node_modules/cmdrule/dist/bin.js");
  execFileSync(process.execPath, [cmdrule, "build", "--archive"], { cwd: project, stdio: "pipe" });
  const archive = join(
    project,
    "release",
    readdirSync(join(project, "release")).find((name) => name.endsWith(".gz")),
  );
  const top = join(LAID_OUT, "archive");
  rmSync(top, { recursive: true, force: true });
  mkdirSync(top);
  execFileSync("tar", ["-xzf", archive, "-C", top, "--strip-components=1"]);
  const commands = { "cmdrule archive": join(top, "archived"), "cmdrule npm": join(top, "installed") };
  symlinkSync(join(top, "bin/myapp"), commands["cmdrule archive"]);
  symlinkSync(main, commands["cmdrule npm"]);
  return { commands, bytes: statSync(archive).size };
}
