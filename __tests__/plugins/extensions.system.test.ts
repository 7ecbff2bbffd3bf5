// A tool that is installed in one folder, and packed extensions that its user installs in another.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, existsSync, mkdirSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { describeWith, ENV, exec, folder, must, node, printed, until } from "../support/sandbox.js";
import { build, fromSource, install, project } from "../support/shipping.js";

const AWAY = process.env.SANDBOX;
const SOURCES = {
  "src/main.ts": `#!/usr/bin/env node
    import { Application, lazy, Rule } from "cmdrule";
    import { completion, config, docs, extensions, mcp, output } from "cmdrule/plugins";
    const app = new Application("site", "1.4.0", { style: "gnu", envPrefix: "SITE" }).folder(new URL("./commands", import.meta.url))
      .alias("short", "db migrate").plugin(config({ commands: true, profiles: true })).plugin(output()).plugin(completion())
      .plugin(docs()).plugin(mcp({ pin: true })).plugin(extensions({ host: "@acme/site" }));
    if (process.env.LATER) app.rule(class { run() { return "the program's"; } }, "deploy");
    const Aliased = Rule("", { aliases: ["deploy"] })(class { run() { return "the program's"; } });
    if (process.env.ALIAS) app.add(lazy(async () => Aliased), "later");
    if (process.env.INSIDE) {
      const codes = [await app.invoke("deploy a"), await app.invoke("deploy a", { env: { HOME: process.env.HOME } })];
      await app.check();
      console.log(codes.map(({ exitCode }) => exitCode).join(), JSON.stringify(await app.describe()).includes("deploy"));
    } else await app.run();`,
  "src/index.ts": 'export * from "cmdrule"; export { default as Site } from "./commands/index.js";',
  "src/extra.ts": 'export { default as Site } from "./commands/index.js";',
  "src/commands/index.ts":
    'import { Flag } from "cmdrule"; export default class Site { @Flag("The stage.") stage = "dev"; }',
  "src/commands/db/migrate.ts":
    'import { Rule } from "cmdrule"; @Rule("", { aliases: ["m"] }) export default class { run() { return "migrated"; } }',
  "src/commands/inner.ts":
    'import { Command, runCommand } from "cmdrule"; export default class extends Command { run() { return runCommand(this.context, "deploy a"); } }',
};
const entry = (name) => ({ source: `./src/${name}.ts`, default: `./dist/${name}.js` });
const cwd = project(SOURCES, { exports: { ".": entry("index"), "./extra": entry("extra") } });

const DEPLOY = `import { Command, Rule } from "@acme/site"; import { Site } from "@acme/site/extra";
  export default Rule("<target>", { aliases: ["d"] })(class extends Command {
    static description = "Deploy the site.";
    region = "us";
    Flags(fs) { fs.bind(this, "region", "Where."); }
    run(target) { return { target, region: this.region, stage: this.context.parent(Site).stage }; }
  });`;
const TRACE = 'if (process.env.TRACE) console.error("loaded");';
const FOLDER = `${TRACE} export default { name: "x", install: (app) => app.folder(new URL("./commands", import.meta.url)) };`;

function source(name: string, files: Record<string, string>, manifest = {}) {
  const defaults = {
    name,
    version: "1.0.0",
    type: "module",
    exports: "./index.js",
    peerDependencies: { "@acme/site": "^1.2.0" },
  };
  const scripts = { postinstall: `touch ${join(AWAY!, "script-ran")}` };
  return folder(
    { "package.json": JSON.stringify({ ...defaults, scripts, ...manifest }), "index.js": FOLDER, ...files },
    AWAY,
  );
}
const packed = (place: string) => join(place, must("npm", ["pack", "--ignore-scripts"], place).trim());
const adding = (words: string, rule = "") =>
  `import { Rule } from "@acme/site"; export default { name: "x", install(app) { app.add(Rule("[<a>]", { ${rule} })(class { run() { return "ran"; } }), ${JSON.stringify(words)}); } };`;

let tool: string;
let deploy: string;

function user(runtime = process.execPath) {
  const HOME = folder({}, AWAY);
  // With no network, npm would fail if it looked for the host.
  const env = { HOME, npm_config_offline: "true" };
  const home = join(HOME, ".local/share/site/extensions");
  const run = (line: string | string[], more = {}) =>
    exec(runtime, [tool, ...(Array.isArray(line) ? line : line.split(" "))], { cwd: HOME, env: { ...env, ...more } });
  const add = (spec: string, more = {}) => run(["extension", "install", spec, "--yes"], more);
  const start = (spec: string, more = {}) =>
    spawn(runtime, [tool, "extension", "install", spec, "--yes"], {
      env: { ...ENV, ...env, ...more },
      stdio: "ignore",
    });
  return { HOME, env, home, run, add, start, files: () => (existsSync(home) ? readdirSync(home) : []) };
}
const deployed = (more = {}) => printed(`${JSON.stringify({ target: "a", region: "us", stage: "dev", ...more })}\n`);

beforeAll(() => {
  expect(build(cwd, "--strict")).toMatchObject({ exitCode: 0 });
  const installed = install(cwd);
  installed.restore();
  tool = join(installed.home, "node_modules/.bin/tool");
  const seed =
    'const { Site, Command } = require("@acme/site"); module.exports = class extends Command { run() { return this.context.parent(Site).stage; } };';
  deploy = packed(source("@acme/deploy", { "commands/deploy.js": DEPLOY, "commands/db/seed.cjs": seed }));
}, 120_000);

describe("an installed extension", () => {
  const { HOME, env, run, add } = user();
  beforeAll(() => {
    expect(run(["extension", "install", deploy])).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("pass --yes"),
    });
    expect(add(deploy)).toEqual({
      exitCode: 0,
      stdout: "Installed @acme/deploy 1.0.0, with db seed, deploy.\n",
      stderr: expect.stringContaining("will run with your rights"),
    });
  }, 60_000);

  test("runs no install script, is listed, and gets the running copy by import and by require", () => {
    expect(existsSync(join(AWAY!, "script-ran"))).toBe(false);
    expect(run("extension list")).toEqual(printed("@acme/deploy\t1.0.0\tdb seed, deploy\n"));
    for (const line of ["deploy a", "d a", "inner"])
      expect(run(`${line} --stage prod --json`)).toEqual(deployed({ stage: "prod" }));
    expect([run("db seed --stage prod"), run("db m")]).toEqual([printed("prod\n"), printed("migrated\n")]);
  });

  describeWith("other-nodes").each([22, 24, 26])("on Node %i", (major) => {
    test("gets it too", () => {
      const there = (...words) => exec(nodeOf(major), [tool, ...words], { env });
      expect([there("deploy", "a", "--json"), there("db", "seed")]).toEqual([deployed(), printed("dev\n")]);
    });
  });

  test("works from source, and after the tool has moved", () => {
    expect(fromSource(cwd, ["deploy", "a", "--json"], { ...env, NODE_OPTIONS: "--conditions=source" })).toEqual(
      deployed(),
    );
    const moved = join(folder({}, AWAY), "moved");
    cpSync(join(tool, "../../tool"), moved, { recursive: true });
    expect(node([join(moved, "dist/main.js"), "deploy", "a", "--json"], { env })).toEqual(deployed());
    writeFileSync(join(moved, "package.json"), '{ "type": "module" }');
    expect(node([join(moved, "dist/main.js"), "deploy", "a"], { env }).stderr).toContain(
      "in no package that has a name and exports",
    );
  });

  test.each([
    [["--help"], /deploy <target> +Deploy the site\. \(alias: d\)/],
    [["help", "db"], /seed/],
    [["short"], /migrated/],
    [["deplyo"], /Did you mean "deploy"/],
    [["extension", "list"], /deploy/],
    [["__complete", "--", "fish", "", "site dep"], /deploy\tDeploy/],
  ])("is not loaded for %j", (words, text) => {
    const { stdout, stderr } = run(words, { TRACE: "1" });
    expect([stdout + stderr, stderr.includes("loaded")]).toEqual([expect.stringMatching(text), false]);
  });

  test("has help, Tab, variables, config files and profiles", () => {
    expect(run("help deploy").stdout).toContain("--region");
    expect(run(["__complete", "--", "fish", "", "site deploy --reg"]).stdout).toContain("--region");
    expect(run("deploy a --json", { SITE_REGION: "eu" })).toEqual(deployed({ region: "eu" }));
    expect(run("config set deploy.region asia --profile work")).toEqual(printed(""));
    expect(run("deploy a --json --profile work")).toEqual(deployed({ region: "asia" }));
    expect(run("deploy a -o csv --fields region")).toEqual(printed("region\r\nus\r\n"));
  });

  test("is an MCP tool with the server's pins, and the commands that manage it are none", async () => {
    const client = await connect({
      command: process.execPath,
      args: [tool, "mcp"],
      env: { ...ENV, ...env, SITE_STAGE: "pinned" },
    });
    try {
      expect((await client.listTools()).tools.map(({ name }) => name).sort()).toEqual([
        "db_migrate",
        "db_seed",
        "deploy",
        "inner",
      ]);
      expect((await client.callTool({ name: "deploy", arguments: { target: "a" } })).structuredContent).toMatchObject({
        stage: "pinned",
      });
      expect(await client.callTool({ name: "deploy", arguments: { target: "a", stage: "x" } })).toMatchObject({
        isError: true,
      });
    } finally {
      await client.close();
    }
  });

  test("is seen by invoke only through its env, and never by describe or docs", () => {
    expect(run([], { INSIDE: "1" })).toEqual(printed("2,0 false\n"));
    expect(run("docs --out -").stdout).not.toContain("Deploy");
    expect(existsSync(join(HOME, "docs"))).toBe(false);
  });

  test("gives way to a later version's command of its name", () => {
    expect([run("deploy", { LATER: "1" }), run("db seed", { LATER: "1" })]).toEqual([
      printed("the program's\n"),
      printed("dev\n"),
    ]);
    expect(run("deploy", { ALIAS: "1" })).toEqual(printed("the program's\n"));
    expect(run("extension list", { LATER: "1" }).stdout).toContain("db seed, deploy (overridden by site's own)");
  });

  test.each([
    ["no plugin", "export const a = 1;", {}, "no plugin with install"],
    ["a hook", 'export default { name: "x", install() {}, prepare() {} };', {}, "may not have prepare"],
    ["no command", 'export default { name: "x", install() {} };', {}, "adds no command"],
    [
      "a rule",
      'export default { name: "x", install(app) { app.rule(class { run() {} }, "a"); } };',
      {},
      "not with rule",
    ],
    [
      "another host",
      adding("a"),
      { peerDependencies: { "@acme/site": "^2" } },
      "needs @acme/site ^2, and this is 1.4.0",
    ],
    ["an async install", adding("a").replace("install(", "async install("), {}, "install is async"],
    ["another's MCP name", adding("db_migrate"), {}, "would both be the MCP tool"],
    ["a name that profiles need", adding("profiles"), {}, "holds the profiles"],
    ["the root", adding(""), {}, "cannot be the root"],
    ["a default", adding("a", "default: true"), {}, "drop its default"],
    ["a fallback", adding("a", "fallback: true"), {}, "drop its default or fallback"],
    ...["inner", "db", "db m", "short", "help", "config", "config x", "inner x", "deploy", "d"].map((name) => [
      `the name ${name}`,
      adding(name),
      {},
      `"${name}" is taken`,
    ]),
    ...["inner", "version", "mcp", "d"].map((name) => [
      `the alias ${name}`,
      adding("a", `aliases: ["${name}"]`),
      {},
      `"${name}" is used twice`,
    ]),
  ])("stays as it is when a package with %s is refused", (_what, code, manifest, message) => {
    const home = join(HOME, ".local/share/site/extensions");
    const before = readdirSync(home);
    expect(add(source("other", { "index.js": code as string }, manifest))).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining(message as string),
    });
    expect(readdirSync(home)).toEqual(before);
  });
});

test("a linked folder needs no npm, gets the running copy though it has its own, and stays when it is removed", () => {
  const { run, add, files } = user();
  const place = source("linked", {
    "commands/deploy.js": DEPLOY,
    "node_modules/@acme/site/package.json": '{ "main": "index.js" }',
    "node_modules/@acme/site/index.js": 'throw new Error("a second copy");',
  });
  expect(add(place, { PATH: "/nowhere" }).exitCode).toBe(0);
  writeFileSync(join(place, "commands/deploy.js"), DEPLOY.replace('"us"', '"edited"'));
  writeFileSync(join(place, "commands/more.js"), 'export default class { run() { return "more"; } }');
  expect([run("deploy a --json"), run("more").exitCode]).toEqual([deployed({ region: "edited" }), 2]);
  add(place);
  expect([run("more"), files().length]).toEqual([printed("more\n"), 2]);
  expect(run("extension remove linkd").stderr).toContain('Did you mean "linked"');
  expect([run("extension remove linked"), files(), existsSync(join(place, "index.js"))]).toEqual([
    printed("Removed linked.\n"),
    [],
    true,
  ]);
});

test("a broken extension fails only its own commands", async () => {
  const { env, home, run, add } = user();
  const place = source("gone", { "commands/one.js": DEPLOY, "commands/two.js": "export default class { run() {} }" });
  add(place);
  add(source("fine", { "index.js": adding("fine") }));
  add(source("damaged", { "index.js": adding("damaged") }));
  rmSync(place, { recursive: true });
  writeFileSync(join(home, "damaged.json"), "{");
  writeFileSync(join(home, "100%.json"), "");
  expect(run("one a")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining('extension gone (to remove it, run "site extension remove gone")'),
  });
  expect([run("fine"), run("--help").stderr]).toEqual([printed("ran\n"), ""]);
  expect(run("config set stage a")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringMatching(/^site: warning: passing over .*extension gone.*\n$/),
  });
  const client = await connect({
    command: process.execPath,
    args: [tool, "mcp"],
    env: { ...ENV, ...env },
    stderr: "ignore",
  });
  const { tools } = await client.listTools().finally(() => client.close());
  expect(tools.map(({ name }) => name).sort()).toEqual(["db_migrate", "fine", "inner"]);
  expect(run("extension list").stdout).toContain("(damaged; install it again)");
  for (const name of ["gone", "damaged"]) expect(run(`extension remove ${name}`).exitCode).toBe(0);
  expect(run("extension list").stdout).toBe("fine\t1.0.0\tfine\n");
});

test("installs at once lose nothing, and only one of them gets a name", async () => {
  const { run, start } = user();
  const places = ["a", "b", "c", "same", "same"].map((word, index) =>
    source(`p${index}`, { "index.js": adding(word) }),
  );
  const codes = await Promise.all(places.map(async (place) => (await once(start(place), "exit"))[0]));
  expect([codes.slice(0, 3), codes.slice(3).sort((a, b) => a - b)]).toEqual([
    [0, 0, 0],
    [0, 1],
  ]);
  expect(run("extension list").stdout.match(/\w+$/gm)).toEqual(["a", "b", "c", "same"]);
}, 60_000);

test("an upgrade that fails, is interrupted or has no npm leaves the old version, and one that works replaces it", async () => {
  const { HOME, run, add, start, files } = user();
  add(deploy);
  const before = files();
  const newer = packed(source("@acme/deploy", { "index.js": adding("deploy") }, { version: "2.0.0" }));
  expect(add(newer, { PATH: "/nowhere" }).stderr).toContain("needs npm, which is not on the PATH");
  expect(add("no-such-package@1").stderr).toContain("npm could not install it");
  expect(add("@acme/site@1").stderr).toContain("is the program itself");
  const slow = folder({ npm: `#!/bin/sh\n: > "$HOME/started"; exec sleep 30\n` });
  chmodSync(join(slow, "npm"), 0o755);
  const child = start(newer, { PATH: `${slow}:${ENV.PATH}` });
  await until(() => existsSync(join(HOME, "started")));
  child.kill("SIGINT");
  expect(await once(child, "exit")).toEqual([null, "SIGINT"]);
  const stuck = source("stuck", {
    "index.js":
      'process.getBuiltinModule("fs").writeFileSync(process.env.HOME + "/loading", ""); await new Promise((go) => setTimeout(go, 3000));',
  });
  const loading = start(stuck);
  await until(() => existsSync(join(HOME, "loading")));
  loading.kill("SIGINT");
  expect(await once(loading, "exit")).toEqual([null, "SIGINT"]);
  expect([files(), run("deploy a --json")]).toEqual([before, deployed()]);
  add(newer);
  expect([run("deploy"), run("db seed").exitCode, files().length]).toEqual([printed("ran\n"), 2, 2]);
}, 90_000);

describeWith("static-node", "runtimes")("a release", () => {
  test("loads extensions from an archive, and says that an executable cannot", () => {
    mkdirSync(join(cwd, "node_modules"), { recursive: true });
    symlinkSync(join(RUNTIMES, "bun"), join(cwd, "node_modules/bun"));
    expect(build(cwd, "--archive", "--executable").exitCode).toBe(0);
    const { HOME, env } = user();
    const target = `${process.platform}-${process.arch}`;
    must("tar", ["-xzf", join(cwd, `release/tool-1.0.0-${target}.tar.gz`), "--strip-components=1"], HOME);
    const words = ["extension", "install", deploy, "--yes"];
    expect(exec(join(cwd, `release/tool-${target}`), words, { env }).stderr).toContain("cannot load extensions");
    expect(exec(join(HOME, "bin/tool"), words, { env }).exitCode).toBe(0);
    expect(exec(join(HOME, "bin/tool"), ["deploy", "a", "--json"], { env: { ...env, PATH: "/nowhere" } })).toEqual(
      deployed(),
    );
  }, 120_000);
});
