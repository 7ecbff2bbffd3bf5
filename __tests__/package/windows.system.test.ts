import { cpSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "../support/programs.js";
import { BARE, describeWith, folder, must, ROOT } from "../support/sandbox.js";
import { probeWindows } from "../support/wine.js";

let seen: Record<string, unknown>;

describeWith(
  "wine",
  "x86_64-w64-mingw32-ld",
  "windows-node",
)("on Windows", () => {
  beforeAll(() => {
    const cwd = folder({ "package.json": '{ "type": "module" }' });
    cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
    cpSync(join(ROOT, "__tests__/fixtures/windows"), cwd, { recursive: true });
    seen = probeWindows(cwd, "probe.js");
  }, 500_000);

  test.each<[string, unknown]>([
    ["help", [0, REFERENCE_HELP]],
    ["arguments", [0, 'José 日本 => a "b" \\\n']],
    ["a usage error", 2],
    ["a closed pipe", [141, "cleaned"]],
    ["config files in APPDATA", ["json", "toml", "yaml"]],
    [
      "the program's folders",
      ["C:\\roaming\\myapp", ...["data", "cache", "state"].map((name) => `C:\\local\\myapp\\${name}`)],
    ],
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

  test("a new project gains a command, passes its tests, packs, installs, runs and completes", () => {
    const cwd = folder({}, process.env.SANDBOX);
    must(join(BARE, "node_modules/.bin/cmdrule"), ["new", "tool"], cwd);
    // Only npm on this side can reach the registry, so it fetches the packages for Windows.
    const forWindows = ["--os=win32", "--cpu=x64", "--ignore-scripts", "--no-bin-links"];
    must("npm", ["install", "--prefer-offline", "--no-audit", ...forWindows], join(cwd, "tool"));
    cpSync(join(ROOT, "__tests__/fixtures/windows/starter.js"), join(cwd, "starter.mjs"));
    expect(probeWindows(cwd, "starter.mjs")).toEqual({
      add: [0, expect.stringContaining("migrate.test.ts")],
      check: [0, expect.stringContaining("Read 1 call")],
      test: [0, expect.stringContaining("pass 2")],
      build: [0, expect.stringContaining("in all")],
      archive: [0, expect.stringContaining("windows-x64.tar.gz.sha256")],
      unpack: [0, ""],
      'greet "a b"': [0, "Hello, a b!\n"],
      nope: [2, ""],
      pack: [0, expect.stringContaining("tool-0.1.0.tgz")],
      install: [0, expect.stringContaining("added 1 package")],
      run: [0, '{"target":"up"}\n'],
      complete: [0, "greet\tGreet someone.\n"],
    });
  }, 500_000);
});
