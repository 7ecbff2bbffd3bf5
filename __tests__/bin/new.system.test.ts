import { existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { BARE, describeWith, exec, folder, must, node, printed, TARBALL, TOOLS } from "../support/sandbox.js";
import { project as projectWith } from "../support/shipping.js";

const cmdrule = join(BARE, "node_modules/.bin/cmdrule");
const INSTALL = ["--prefer-offline", "--no-audit"];

const INJECTED = `import { injectable } from "tsyringe";
class Clock { now = "noon"; }
@injectable()
export default class Time {
  constructor(private readonly clock: Clock) {}
  run() { return this.clock.now; }
}`;
const INJECTED_TEST = `import assert from "node:assert/strict";
import { test } from "node:test";
import { app } from "../app.js";
test("time", async () => assert.equal((await app.invoke("time")).result, "noon"));`;

describe("a new project", () => {
  const cwd = folder({}, process.env.SANDBOX);
  const project = join(cwd, "My Tool");
  const npm = (...args) => must("npm", args, project);
  const tryNpm = (args, path = process.env.PATH) =>
    exec("npm", args, { cwd: project, env: { ...process.env, PATH: path } });
  const edit = (file, change) => writeFileSync(join(project, file), change(readFileSync(join(project, file), "utf8")));

  beforeAll(() => {
    expect(must(cmdrule, ["new", "My Tool"], cwd)).toContain("npm install");
    npm("install", "-D", "tsyringe", ...INSTALL);
    npm("ci", ...INSTALL);
    must("npx", ["cmdrule", "add", "db migrate", "<target> [<steps>]"], project);
    must("npx", ["cmdrule", "add", "2fa dry-run", "<class> [<file>...] [-- <arg>...]"], project);
    must("npx", ["cmdrule", "add", "db"], project);
    writeFileSync(join(project, "src/commands/time.ts"), INJECTED);
    writeFileSync(join(project, "src/commands/time.test.ts"), INJECTED_TEST);
    edit("src/app.ts", (text) =>
      text
        .replace("import manifest", 'import { container } from "tsyringe";\n$&')
        .replace("{ style:", "{ create: (Class) => container.resolve(Class), style:"),
    );
    npm("version", "1.2.3", "--no-git-tag-version");
  }, 240_000);

  test("can make another project", () => {
    must("npx", ["cmdrule", "new", "../second"], project);
    expect(JSON.parse(readFileSync(join(cwd, "second/package.json"), "utf8")).devDependencies.rolldown).toMatch(/^\^1/);
  });

  test("gives its command to npm link before any build", () => {
    const prefix = folder({}, cwd);
    rmSync(join(project, "dist"), { recursive: true, force: true });
    const linked = exec("npm", ["link"], { cwd: project, env: { ...process.env, npm_config_prefix: prefix } });
    expect([linked.exitCode, exec(join(prefix, "bin/my-tool"), ["time"])]).toEqual([0, printed("noon\n")]);
  });

  test("an add that fails leaves nothing, so that a second try works", () => {
    const add = (limit) => exec("sh", ["-c", `ulimit -f ${limit}; "$0" add "new thing"`, cmdrule], { cwd: project });
    expect([add(0).exitCode, existsSync(join(project, "src/commands/new")), add("unlimited").exitCode]).toEqual([
      1,
      false,
      0,
    ]);
    rmSync(join(project, "src/commands/new"), { recursive: true });
  });

  test("keeps cmdrule as one file", () => expect(readdirSync(join(project, "vendor"))).toHaveLength(1));

  test("starts, with injection and with the version of its package.json", () => {
    expect(npm("start", "-s", "--", "time")).toBe("noon\n");
    expect(npm("start", "-s", "--", "--version")).toBe("my-tool v1.2.3\n");
  });

  test("passes its tests and those that add wrote", () => expect(npm("test")).toMatch(/1 call[^]*pass 5\n.*fail 0/));

  test.each([
    ["test", "src/commands/db/more.test.ts", 'throw new Error("planted");', "planted"],
    ["pack", "src/commands/_wrong.ts", 'export const wrong: number = "text";', "TS2322"],
  ])("npm %s fails for %s", (script, file, text, cause) => {
    writeFileSync(join(project, file), text);
    const { exitCode, stdout } = tryNpm([script]);
    rmSync(join(project, file));
    expect([exitCode !== 0, stdout]).toEqual([true, expect.stringContaining(cause)]);
  });

  test.each([
    [["greet"], 1, "src/commands/greet.ts is already there"],
    [["../up"], 2, "cannot name a command's file"],
    [["odd", "<a"], 2, "malformed"],
  ])("add %j is refused", (args, exitCode, cause) => {
    expect(exec(cmdrule, ["add", ...args], { cwd: project })).toMatchObject({
      exitCode,
      stderr: expect.stringContaining(cause),
    });
  });

  function packAndInstall(path) {
    const prefix = folder({}, cwd);
    expect(tryNpm(["pack"], path).exitCode).toBe(0);
    renameSync(join(project, "my-tool-1.2.3.tgz"), join(prefix, "tool.tgz"));
    must("npm", ["install", "--global", "--offline", "--prefix", ".", "./tool.tgz"], prefix);
    const line =
      'my-tool time; my-tool db migrate up --json; eval "$(my-tool completion bash)"; my-tool __complete -- fish "" "my-tool gr"';
    return exec("bash", ["--norc", "-c", line], { env: { PATH: `${prefix}/bin:${path}` } });
  }
  const INSTALLED = printed(expect.stringMatching(/^noon\n\{"target":"up"\}\ngreet\tGreet someone\.\n/));

  test("packs, installs with nothing beside it, runs and completes", () => {
    expect(packAndInstall(process.env.PATH)).toEqual(INSTALLED);
  });

  describeWith("other-nodes")("on another Node", () => {
    test.each([24, 26])(
      "%d it does all the same",
      (major) => {
        const path = `${dirname(nodeOf(major))}:${process.env.PATH}`;
        expect(tryNpm(["start", "-s", "--", "time"], path)).toEqual(printed("noon\n"));
        expect(tryNpm(["test"], path)).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("pass 5") });
        expect(packAndInstall(path)).toEqual(INSTALLED);
      },
      120_000,
    );
  });
});

test("a new that fails leaves nothing", () => {
  const cwd = folder();
  expect([exec("sh", ["-c", 'ulimit -f 16; "$0" new tool', cmdrule], { cwd }).exitCode, readdirSync(cwd)]).toEqual([
    1,
    [],
  ]);
});

test("-from names the package to install, in place of a copy", () => {
  const cwd = folder({}, process.env.SANDBOX);
  must(cmdrule, ["new", "tool", "-from", relative(cwd, TARBALL)], cwd);
  expect(JSON.parse(readFileSync(join(cwd, "tool/package.json"), "utf8")).devDependencies.cmdrule).toBe(
    `file:${TARBALL}`,
  );
  expect(existsSync(join(cwd, "tool/vendor"))).toBe(false);
});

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

describeWith("runtimes", "other-nodes").each([
  ["pnpm", "pnpm12/bin/pnpm.mjs", "pnpm-workspace.yaml"],
  ["yarn", "@yarnpkg/cli-dist/bin/yarn.js", ".yarnrc.yml"],
])("a new project under %s", (manager, program, file) => {
  test("gets the file that lets it install, test and build", () => {
    const cwd = folder({}, process.env.SANDBOX);
    const made = exec(cmdrule, ["new", "tool"], { cwd, env: { npm_config_user_agent: `${manager}/9.9.9 npm/?` } });
    expect([made.stdout.includes(`  ${manager} install\n`), existsSync(join(cwd, "tool", file))]).toEqual([true, true]);
    const registry = must("npm", ["config", "get", "registry"], cwd).trim();
    const env = {
      ...process.env,
      PATH: `${dirname(nodeOf(24))}:${process.env.PATH}`,
      YARN_NPM_REGISTRY_SERVER: registry,
      YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
      YARN_ENABLE_IMMUTABLE_INSTALLS: "false",
      YARN_ENABLE_TELEMETRY: "0",
    };
    for (const words of [["install"], ["test"], ["run", "build"], ["start", "help"]])
      expect(exec(nodeOf(24), [join(RUNTIMES, program), ...words], { cwd: join(cwd, "tool"), env })).toMatchObject({
        exitCode: 0,
      });
  }, 240_000);
});

describeWith("runtimes")("cmdrule add", () => {
  const app = `import { Application } from "cmdrule"; import Greet from "./commands/greet.js";
    export const app = new Application("tool", "1").add(Greet, "greet");`;
  const jest = {
    transform: {
      "\\.ts$": [
        "@swc/jest",
        { jsc: { parser: { syntax: "typescript", decorators: true }, transform: { legacyDecorator: true } } },
      ],
    },
    moduleNameMapper: { "^(\\..*)\\.js$": "$1" },
  };

  test.each([
    ["vitest", {}, [join(RUNTIMES, "vitest/vitest.mjs"), "run"]],
    ["jest", {}, [join(TOOLS, "jest")]],
    ["jest", { "@types/jest": "*" }, [join(TOOLS, "jest")]],
  ])("writes a test that %s passes, beside %j", (runner, more, words) => {
    const manifest = { type: "commonjs", devDependencies: { [runner]: "*", ...more }, jest };
    const cwd = projectWith({ "src/app.ts": app, "src/commands/_keep": "" }, manifest);
    must(cmdrule, ["add", "greet", "<name>"], cwd);
    expect(readFileSync(join(cwd, "src/commands/greet.test.ts"), "utf8")).not.toContain("node:test");
    const { exitCode, stdout, stderr } = node(words, { cwd, env: { NO_COLOR: "1" } });
    expect([exitCode, stdout + stderr]).toEqual([0, expect.stringMatching(/Tests:? +1 passed/)]);
  });
});
