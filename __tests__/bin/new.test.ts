import { appendFileSync, mkdirSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { BARE, exec, folder, must, TARBALL } from "../support/sandbox.js";

const cmdrule = join(BARE, "node_modules/.bin/cmdrule");

test.each([
  ["a copy of itself", () => []],
  ["a tarball", (cwd) => ["-from", relative(cwd, TARBALL)]],
])(
  "a new project that installs cmdrule from %s runs, passes its test, and installs with nothing beside it",
  (_name, flags) => {
    const cwd = folder({}, process.env.SANDBOX);
    expect(must(cmdrule, ["new", "My Tool", ...flags(cwd)], cwd)).toContain("npm install");
    const npm = (...args) => must("npm", args, join(cwd, "My Tool"));
    npm("install", "--prefer-offline", "--no-audit");
    expect(npm("start", "--", "help")).toContain("Usage: my-tool <cmd>");
    expect(npm("test")).toMatch(/pass 2\n.*fail 0/);

    const project = join(cwd, "My Tool");
    appendFileSync(
      join(project, "src/app.ts"),
      'import { config } from "cmdrule/plugins"; import "./old.cjs"; app.plugin(config());',
    );
    writeFileSync(join(project, "src/old.cjs"), 'console.log(require("path").basename(__dirname));');
    mkdirSync(join(project, "dist"));
    writeFileSync(join(project, "dist/stale.js"), "");
    npm("pack");
    renameSync(join(project, "my-tool-0.1.0.tgz"), join(cwd, "tool.tgz"));
    rmSync(project, { recursive: true });
    const packed = must("tar", ["tzf", "tool.tgz"], cwd).trim().split("\n");
    expect(packed.filter((name) => !/^package\/(dist\/(?!stale).*\.js|package\.json|README\.md)$/.test(name))).toEqual(
      [],
    );
    expect(packed.length).toBeGreaterThan(5);

    must("npm", ["install", "--global", "--offline", "--prefix", "global", "./tool.tgz"], cwd);
    writeFileSync(join(cwd, "c.toml"), "loud = true");
    expect(must(join(cwd, "global/bin/my-tool"), ["greet", "you", "-config", "c.toml"], cwd)).toBe(
      "dist\nHELLO, YOU!\n",
    );
  },
  240_000,
);

test.each([
  [["."], 1, "is not an empty folder"],
  [["notes.txt"], 1, "is not an empty folder"],
  [["app", "-from", "missing.tgz"], 2, "does not exist"],
  [["app", "-from", "C:\\missing.tgz"], 2, "does not exist"],
])("new %j is refused, and writes nothing", (args, exitCode, cause) => {
  const cwd = folder({ "notes.txt": "mine" });
  expect(exec(cmdrule, ["new", ...args], { cwd })).toMatchObject({ exitCode, stderr: expect.stringContaining(cause) });
  expect(readdirSync(cwd)).toEqual(["notes.txt"]);
});
