import { readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { BARE, exec, folder, must } from "../support/sandbox.js";

const cmdrule = join(BARE, "node_modules/.bin/cmdrule");

test.each([
  ["a copy of itself", () => []],
  ["a tarball", (cwd) => ["-from", relative(cwd, process.env.TARBALL!)]],
])(
  "a new project that installs cmdrule from %s runs, passes its test and builds",
  (_name, flags) => {
    const cwd = folder({}, process.env.SANDBOX);
    expect(must(cmdrule, ["new", "My Tool", ...flags(cwd)], cwd)).toContain("npm install");
    const npm = (...args) => must("npm", args, join(cwd, "My Tool"));
    npm("install", "--prefer-offline", "--no-audit");
    expect(npm("start", "--", "help")).toContain("Usage: my-tool <cmd>");
    expect(npm("test")).toMatch(/pass 2\n.*fail 0/);
    npm("run", "build");
    expect(must(process.execPath, ["My Tool/dist/main.js", "greet", "you"], cwd)).toBe("Hello, you!\n");
  },
  240_000,
);

test.each([
  [["."], 1, "is not an empty folder"],
  [["notes.txt"], 1, "is not an empty folder"],
  [["app", "-from", "missing.tgz"], 2, "does not exist"],
])("new %j is refused, and writes nothing", (args, exitCode, cause) => {
  const cwd = folder({ "notes.txt": "mine" });
  expect(exec(cmdrule, ["new", ...args], { cwd })).toMatchObject({ exitCode, stderr: expect.stringContaining(cause) });
  expect(readdirSync(cwd)).toEqual(["notes.txt"]);
});
