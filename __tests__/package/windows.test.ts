// Real Windows Node, under Wine. Wine gives a process no working pipes from outside, so one script starts all the others.
import { spawnSync } from "node:child_process";
import { closeSync, cpSync, openSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "../support/programs.js";
import { PROGRAMS } from "../support/runtimes.js";
import { BARE, describeWith, ENV, folder, ROOT } from "../support/sandbox.js";

let seen: Record<string, unknown>;

describeWith("wine", "windows-node")("on Windows", () => {
  beforeAll(() => {
    const cwd = folder({ "package.json": '{ "type": "module" }' });
    cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
    cpSync(join(ROOT, "__tests__/fixtures/windows"), cwd, { recursive: true });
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
    run("wine", join(PROGRAMS, "windows/node.exe"), "probe.js");
    run("wineserver", "-k");
    closeSync(log);
    expect(readFileSync(join(cwd, "log"), "utf8")).toContain("probed win32");
    seen = JSON.parse(readFileSync(join(cwd, "seen.json"), "utf8"));
  }, 500_000);

  test.each<[string, unknown]>([
    ["help", [0, REFERENCE_HELP]],
    ["arguments", [0, 'José 日本 => a "b" \\\n']],
    ["a usage error", 2],
    ["a closed pipe", [141, "cleaned"]],
    ["config files in APPDATA", ["json", "toml", "yaml"]],
    ["a project's file", "project"],
    ["the home folder", "C:\\Users\\me\\a"],
    ["a variable in another case", ["env", "env"]],
    ["a share in a variant", "\\\\server\\share"],
    ["a drive as a URL", "invalid-value"],
    ["path completion", [["some/", "some.txt"], ["some\\inner\\"]]],
    ["new under José", [0, true, ["app"]]],
    ["new from a missing tarball", 2],
    ["an MCP call, short and long", [3, 40_000]],
    ["a cancelled MCP call", "ended"],
  ])("%s", (name, expected) => expect(seen[name]).toEqual(expected));
});
