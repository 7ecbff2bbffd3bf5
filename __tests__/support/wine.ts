// Real Windows Node, under Wine. Wine gives a process no working pipes from outside, so one script starts all the others.
import { spawnSync } from "node:child_process";
import { closeSync, existsSync, openSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PROGRAMS } from "./runtimes.js";
import { ENV, folder } from "./sandbox.js";

/** Runs a script on Windows, and gives what it wrote to seen.json. */
export function probeWindows(cwd: string, script: string) {
  const env = {
    ...ENV,
    HOME: cwd,
    WINEPREFIX: join(folder(), "wine"),
    WINEDEBUG: "-all",
    WINEDLLOVERRIDES: "mscoree,mshtml=",
  };
  const log = openSync(join(cwd, "log"), "w+");
  const run = (command, ...args) => spawnSync(command, args, { cwd, env, stdio: [log, log, log], timeout: 240_000 });
  run("wine", "winecfg", "-v", "win10");
  // swc, rolldown and oxc are written in Rust, which needs one function that Wine 8 has only under an older name.
  writeFileSync(join(cwd, "random.def"), "EXPORTS\nProcessPrng = advapi32.SystemFunction036\n");
  const library = join(env.WINEPREFIX, "drive_c/windows/system32/bcryptprimitives.dll");
  if (!existsSync(library)) run("x86_64-w64-mingw32-ld", "--shared", "--entry=0", "-o", library, "random.def");
  run("wine", join(PROGRAMS, "windows/node.exe"), script);
  run("wineserver", "-k");
  closeSync(log);
  expect(readFileSync(join(cwd, "log"), "utf8")).toContain("probed win32");
  return JSON.parse(readFileSync(join(cwd, "seen.json"), "utf8"));
}
