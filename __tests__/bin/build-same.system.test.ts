// A built and installed program does what its source does, or the build says why it may not.
import { transformSync } from "@swc/core";
import { chmodSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { nodeOf } from "../support/runtimes.js";
import { CMDRULE, describeWith, exec, folder, must, node, printed, ROOT } from "../support/sandbox.js";
import { build, fromSource, install, MAIN, project, returning } from "../support/shipping.js";

const SILENT = { exitCode: 0, stderr: "" };
const FS =
  'import { readFileSync as read, readdirSync, rmSync } from "node:fs"; import { fileURLToPath } from "node:url";';
const WORKER = `import { once } from "node:events"; import { Worker } from "node:worker_threads";
  const answer = async (worker) => (await once(worker, "message"))[0];`;
const worker = (word) =>
  `import { parentPort } from "node:worker_threads"; parentPort!.postMessage("${word}" as string);`;

/** Gives what each line prints, once the source and the installed program are seen to agree. */
function compare(cwd, lines: string[], env = {}, runtime?) {
  const expected = lines.map((line) => fromSource(cwd, line.split(" "), env, runtime));
  expect(build(cwd, "--strict")).toMatchObject(SILENT);
  const { run } = install(cwd);
  expect(lines.map((line) => run(line.split(" "), env))).toEqual(expected);
  return expected.map(({ stdout }) => stdout.trimEnd());
}

/** A package that reads a variable as it loads, and that the project installs from a tarball. */
function outsidePackage() {
  const source = folder({
    "package.json": '{ "name": "db", "version": "1.0.0", "type": "module", "main": "index.js" }',
    "index.js":
      'export const target = process.env.TARGET ?? "production"; export const reflects = !!Reflect.getMetadata;',
  });
  must("npm", ["pack"], source);
  return { source, dependencies: { db: `file:${source}/db-1.0.0.tgz` } };
}

function link(cwd, name, target) {
  mkdirSync(join(cwd, "node_modules"), { recursive: true });
  symlinkSync(target, join(cwd, "node_modules", name));
  return cwd;
}

test("the order of modules, names, workers, templates and modes", () => {
  const notFound = "export class NotFound extends Error {}";
  const cwd = project(
    {
      "src/main.ts": `import "./env.js"; import { target } from "./db.js"; globalThis.seen = target;\n${MAIN}`,
      "src/env.ts": 'process.env.TARGET = "staging";',
      "src/db.ts": 'export const target = process.env.TARGET ?? "production";',
      "src/commands/drop.ts": returning("`dropping ${target}`", 'import { target } from "../db.js";'),
      "src/a.ts": notFound,
      "src/b.ts": notFound,
      "src/commands/names.ts": returning(
        "`${A.name} ${B.name}`",
        'import { NotFound as A } from "../a.js"; import { NotFound as B } from "../b.js";',
      ),
      "src/é.ts": worker("acute"),
      "src/è.ts": worker("grave"),
      "src/commands/work.ts": returning(
        '`${await answer(new Worker(new URL("../é.ts", import.meta.url)))} ${await answer(new Worker(new URL("../è.ts", import.meta.url)))}`',
        WORKER,
      ),
      "templates/task.ts": "export const task: string = NAME;",
      "src/commands/template.ts": returning(
        'read(fileURLToPath(task), "utf8")',
        `${FS} const task = new URL("../../templates/task.ts", import.meta.url);`,
      ),
      "hook.sh": "#!/bin/sh\nprintf hooked",
      "src/commands/hook.ts": returning(
        'String(execFileSync(fileURLToPath(new URL("../../hook.sh", import.meta.url))))',
        `${FS} import { execFileSync } from "node:child_process";`,
      ),
    },
    { sideEffects: false },
  );
  chmodSync(join(cwd, "hook.sh"), 0o755);
  expect(compare(cwd, ["drop", "names", "work", "template", "hook"])).toEqual([
    "dropping staging",
    "NotFound NotFound",
    "acute grave",
    "export const task: string = NAME;",
    "hooked",
  ]);
});

test("a bare import runs before a package that is outside the bundle, and so does cmdrule's polyfill", () => {
  const { source, dependencies } = outsidePackage();
  const files = {
    "src/main.ts": 'import "./app.js";',
    "src/app.ts": `import "./env.js"; import { Application } from "cmdrule"; import { target, reflects } from "db";
      await new Application("tool", "1").rule(class { run() { return [target, reflects].join(); } }, "go").run();`,
    "src/env.ts": 'process.env.TARGET = "staging";',
  };
  expect(compare(link(project(files, { dependencies }), "db", source), ["go"])).toEqual(["staging,true"]);
});

test("a command's own bare import before such a package gets a warning", () => {
  const { source, dependencies } = outsidePackage();
  const files = {
    "src/commands/go.ts": returning("target", 'import "../env.js"; import { target } from "db";'),
    "src/env.ts": "process.env.A = '';",
  };
  expect(build(link(project(files, { dependencies }), "db", source)).stderr).toContain(
    'src/commands/go.ts: db will load before "../env.js"',
  );
});

test("a program of functions keeps the names and defaults of its parameters", () => {
  const main = `import { cli } from "cmdrule/functions"; import { LIMIT, force as forced } from "./values.js";
    const LOCAL = 3;
    await cli({ push: (force = false) => [force, forced()].join(), limit: (count = LIMIT, rest = LOCAL) => [count, rest].join() }, { name: "tool" });`;
  const cwd = project({
    "src/main.ts": main,
    "src/values.ts": 'export const LIMIT = 5; export function force() { return "x"; }',
  });
  expect(compare(cwd, ["push --force", "limit 7 8", "limit"])).toEqual(["true,x", "7,8", "5,3"]);
});

describeWith("other-nodes")("a test for the main module", () => {
  test.each([
    "import.meta.main",
    "process.argv[1] === fileURLToPath(import.meta.url)",
    "import.meta.url === pathToFileURL(process.argv[1]).href",
    "!(self !== process.argv[1])",
  ])("%s is true in the bin that was started, and only there", (condition) => {
    const head = `import { fileURLToPath, pathToFileURL } from "node:url"; ${condition.includes("self") ? "const self = fileURLToPath(import.meta.url);" : ""}`;
    const files = {
      "src/main.ts": `${head} import "./other.js"; if (${condition}) console.log("main");`,
      "src/other.ts": `${head} if (${condition}) console.log("other");`,
    };
    const cwd = project(files, { bin: { tool: "dist/main.js", other: "dist/other.js" } });
    expect(fromSource(cwd, [], {}, nodeOf(24)).stdout).toBe("main\n");
    expect(build(cwd, "--strict")).toMatchObject(SILENT);
    const { run, home } = install(cwd);
    expect([run([]), run([], {}, "other")]).toEqual([printed("main\n"), printed("other\n")]);
    expect(node(["-e", 'import("tool/dist/main.js")'], { cwd: home })).toEqual(printed(""));
  });
});

test("the builder's environment is not fixed in the program", () => {
  const command = (
    rule,
    body,
  ) => `import { homedir } from "node:os"; import { Rule } from "cmdrule"; import { Base } from "../base.js";
    ${rule} export default class extends Base { ${body} run() {} }`;
  const cwd = project({
    "src/base.ts": "export class Base { static description = `For ${process.env.WHO}.`; }",
    "src/commands/debug.ts": command("@Rule({ hidden: !process.env.DEV })", 'static description = "Debug.";'),
    "src/commands/home.ts": command("", "static description = `In ${homedir()}.`;"),
    "src/commands/heir.ts": command("", ""),
    "src/commands/spread.ts": command(
      '@Rule({ ...(process.env.DEV ? { group: "Builder" } : {}) })',
      'static description = "Spread.";',
    ),
  });
  const user = { HOME: "/home/user", WHO: "user" };
  const expected = fromSource(cwd, ["help"], user);
  expect(node([CMDRULE, "build"], { cwd, env: { DEV: "1", HOME: "/builder", WHO: "builder" } })).toMatchObject(SILENT);
  expect(install(cwd).run(["help"], user)).toEqual(expected);
  expect(expected.stdout).toMatch(/For user.\n.*In \/home\/user/);
});

test("the options of a shebang are kept, but for those that load TypeScript", () => {
  const main =
    "#!/usr/bin/env -S node --import tsx --expose-gc --experimental-strip-types -r=ts-node/register\nconsole.log(typeof gc);";
  const cwd = project({ "src/main.ts": main });
  expect(build(cwd, "--strict")).toMatchObject(SILENT);
  expect(install(cwd).run([])).toEqual(printed("function\n"));
});

describe("a workspace package that exports TypeScript", () => {
  const files = { "src/commands/go.ts": returning("word", 'import { word } from "shared";') };
  const shared = () =>
    folder({
      "package.json": '{ "name": "shared", "type": "module", "exports": "./index.ts" }',
      "index.ts": 'export const word: string = "shared";',
    });

  test("is checked and built like the project's own code", () => {
    const cwd = link(project(files), "shared", shared());
    expect(node([CMDRULE, "check", "--app", "src/main.ts"], { cwd })).toMatchObject(SILENT);
    expect(compare(cwd, ["go"])).toEqual(["shared"]);
  });

  test("gets a warning in dependencies", () => {
    const cwd = link(project(files, { dependencies: { shared: "*" } }), "shared", shared());
    expect(build(cwd)).toMatchObject({
      exitCode: 0,
      stderr: expect.stringMatching(/shared exports TypeScript.*-D shared\n/),
    });
  });
});

test("a bundled package keeps its own version of a package that is outside", () => {
  const version = (path, text) => ({
    [`${path}/package.json`]: "{}",
    [`${path}/index.js`]: `module.exports = ${text};`,
  });
  const files = {
    "src/commands/go.ts": returning("inner", 'import inner from "inner";'),
    ...version("node_modules/inner", 'require("color")'),
    ...version("node_modules/inner/node_modules/color", '"old"'),
    ...version("node_modules/color", '"new"'),
  };
  const cwd = project(files, { dependencies: { color: "2" } });
  expect(build(cwd, "--strict")).toMatchObject(SILENT);
  expect(node(["dist/main.js", "go"], { cwd })).toEqual(printed("old\n"));
});

test("a command that removes the program's files, and then fails, keeps its message and its code", () => {
  const upgrade = `import { CommandError } from "cmdrule"; ${FS}
    export default class { run() { rmSync("node_modules/tool", { recursive: true }); throw new CommandError("no network", { exitCode: 3 }); } }`;
  const cwd = project({ "src/commands/upgrade.ts": upgrade });
  build(cwd);
  expect(install(cwd).run(["upgrade"])).toEqual({ exitCode: 3, stdout: "", stderr: "tool: no network\n" });
});

test.each([
  [
    "a computed import",
    returning("import(`../locales/${process.pid}.js`)"),
    "go.ts:2: the name of this module is worked out",
  ],
  ["import.meta.resolve", returning('import.meta.resolve("../a.txt")'), 'go.ts:2: "../a.txt" will not be found'],
  ["a resolved package", returning('import.meta.resolve("zod")'), "move zod to dependencies"],
  ["all of import.meta", returning("{ importMeta: import.meta }"), "go.ts:2: the module's location"],
  ["__dirname in CommonJS", returning("here", 'import here from "../here.cjs";'), "here.cjs:1: the module's location"],
  [
    "a loose test of argv",
    returning("import.meta.url.endsWith(process.argv[1])"),
    "process.argv[1] names; test import.meta.main",
  ],
  ["a .gitignore", returning('new URL("../../ignoring/", import.meta.url)'), "ignoring/.gitignore: npm pack drops it"],
  [
    "an empty folder",
    returning('new URL("../../hollow/", import.meta.url)'),
    "hollow/empty: npm pack drops an empty folder",
  ],
])("%s gets a warning, which a strict build does not pass", (_name, source, warning) => {
  const cwd = project({
    "src/commands/go.ts": source,
    "src/here.cjs": "module.exports = __dirname;",
    "ignoring/.gitignore": "",
    "dist/main.js": "// good",
  });
  mkdirSync(join(cwd, "hollow/empty"), { recursive: true });
  expect(build(cwd, "--strict")).toMatchObject({ exitCode: 1, stderr: expect.stringContaining(warning) });
  expect(readFileSync(join(cwd, "dist/main.js"), "utf8")).toBe("// good");
  expect(build(cwd)).toMatchObject({ exitCode: 0, stderr: expect.stringContaining(warning) });
});

test("an import of a URL, or one with cmdrule-ignore, gets no warning", () => {
  const source = `import { pathToFileURL } from "node:url";
    export const load = (path) => import(pathToFileURL(path).href);
    export const plugin = (name) => import(name); // cmdrule-ignore`;
  expect(build(project({ "src/commands/go.ts": returning("1", source) }), "--strict")).toMatchObject(SILENT);
});

test("the listing says where the build cannot tell whether a script is run or read", () => {
  const cwd = project({ "src/commands/go.ts": returning('new URL("../task.ts", import.meta.url)'), "src/task.ts": "" });
  expect(build(cwd, "--strict").stdout).toMatch(/src-task-ts.*\(bundled, since src.commands.go\.ts:2 may run it/);
});

describe("a library beside the program", () => {
  const files = {
    "src/index.ts": "export class Shared {} export default 7;",
    "src/deep/text.ts": `${FS} export const text = read(new URL("./a.txt", import.meta.url), "utf8");`,
    "src/deep/a.txt": "asset",
    "src/commands/go.ts": returning(
      "String(Shared === (await import(process.env.LIBRARY!)).Shared && Shared === Named) // cmdrule-ignore\n",
      'import { Shared } from "../index.js"; import { Shared as Named } from "tool";',
    ),
  };
  const exports = {
    ".": { types: "./dist/index.d.ts", default: "./dist/index.js" },
    "./text": "./dist/deep/text.js",
    "./cli": "./dist/main.js",
  };

  test("is built in the same run, shares its classes, and finds its assets", () => {
    const cwd = project(files, { exports });
    expect(build(cwd, "--strict")).toMatchObject(SILENT);
    const { run, home } = install(cwd);
    expect(run(["go"], { LIBRARY: "tool" })).toEqual(printed("true\n"));
    writeFileSync(
      join(home, "use.js"),
      'import seven from "tool"; import { text } from "tool/text"; console.log(seven, text);',
    );
    expect(exec("node", ["use.js"], { cwd: home })).toEqual(printed("7 asset\n"));
  });

  test("a pattern, or an entry that fails, is a warning, and the rest is built", () => {
    const more = { "./broken": "./dist/broken.js", "./all/*": "./dist/all/*.js" };
    const cwd = project(
      { ...files, "src/broken.ts": 'export * from "./gone.js";' },
      { exports: { ...exports, ...more } },
    );
    expect(build(cwd)).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("dist/index.js"),
      stderr: expect.stringMatching(/all\/\*\.js.*pattern[^]*broken\.js[^]*gone\.js/),
    });
  });
});

test("a command that swc has compiled already is listed without being loaded", () => {
  const source = `import { Rule } from "cmdrule"; console.error("loaded");
    @Rule("<key>") export default class Add { static description = "Add one."; run(_key: string) {} }`;
  const { code } = transformSync(source, { filename: "add.ts", configFile: join(ROOT, ".swcrc") });
  const cwd = project({ "src/commands/add.js": code });
  expect(build(cwd)).toMatchObject({ exitCode: 0 });
  expect(node(["dist/main.js"], { cwd })).toEqual(printed(expect.stringContaining("Add one.")));
});
