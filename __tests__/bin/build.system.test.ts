import {
  cpSync,
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { BARE, describeWith, exec, folder, node, printed } from "../support/sandbox.js";
import { build, MAIN, project, returning } from "../support/shipping.js";

const run = (cwd, line, env = {}) => node(["dist/main.js", ...[line].flat()], { cwd, env });
const filesIn = (path) => (readdirSync(path, { recursive: true }) as string[]).map((file) => join(path, file));

/** A built project, without its source. */
function built(...args: Parameters<typeof project>) {
  const cwd = project(...args);
  expect(build(cwd)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/kB {2}dist\/main\.js\n[^]*in all\n$/),
  });
  rmSync(join(cwd, "src"), { recursive: true });
  return cwd;
}

describe.each([true, false])("with experimentalDecorators: %s", (experimentalDecorators) => {
  let cwd;
  beforeAll(() => {
    const migrate = `import { Arg, Flag, Params, Rule, types } from "cmdrule";
      if (process.env.TRACE) console.error("loaded");
      @Rule("<steps>", { aliases: ["m"] })
      export default class Migrate {
        static description = "Apply migrations.";
        @Flag("Who.") user = process.env.WHO ?? "nobody";
        @Params(Arg(types.int)) run(steps: number) { return \`\${steps + 1} \${this.user}\`; }
      }`;
    cwd = built({ "src/commands/migrate.ts": migrate }, {}, { experimentalDecorators });
  });

  test("a command runs, by its alias too, with a default from the time of the run", () => {
    expect(run(cwd, ["m", "1"], { WHO: "me", TRACE: "1" })).toEqual({ ...printed("2 me\n"), stderr: "loaded\n" });
  });

  test.each([
    [["help"], /migrate <steps> +Apply migrations\. \(alias: m\)/],
    [["migrat"], /Did you mean "migrate"/],
    [["__complete", "--", "fish", "", "tool mi"], /migrate\tApply/],
  ])("%j loads no command", (argv, text) => {
    const { stdout, stderr } = run(cwd, argv, { TRACE: "1" });
    expect(stdout + stderr).toMatch(text);
    expect(stderr).not.toContain("loaded");
  });
});

test("the strict check works in a built program, however it is called", () => {
  const main = `import { Application } from "cmdrule";
    class Go { flags(_fs) {} run() {} }
    const options = { strict: true };
    await new Application("tool", "1").rule(Go, "go").check(options).catch((error) => console.log(error.message));`;
  expect(run(built({ "src/main.ts": main }), [])).toEqual(printed(expect.stringContaining("rename it Flags")));
});

test("metadata, top-level await and CommonJS work, and only dependencies stay outside", () => {
  const library = (name) => ({
    [`node_modules/${name}/package.json`]: "{}",
    [`node_modules/${name}/index.js`]: `module.exports = require("path").basename("/${name}");`,
  });
  const command = `import "cmdrule";
    import { container, injectable } from "tsyringe";
    import inside from "inside";
    import outside from "outside";
    const late = await Promise.resolve("late");
    class Service { name = "service"; }
    @injectable() class User { constructor(readonly service: Service) {} }
    export default class { run() { return [container.resolve(User).service.name, late, inside, outside].join(); } }`;
  const files = { "src/commands/go.ts": command, ...library("inside"), ...library("outside") };
  const cwd = built(files, { dependencies: { outside: "1" } }, { emitDecoratorMetadata: true });
  rmSync(join(cwd, "node_modules/inside"), { recursive: true });
  writeFileSync(join(cwd, "node_modules/outside/index.js"), 'module.exports = "changed";');
  expect(run(cwd, "go")).toEqual(printed("service,late,inside,changed\n"));
});

test("a file, a folder and a worker with its imports are found at run time", () => {
  const read = 'import { readFileSync as read } from "node:fs";';
  const cwd = built({
    "src/commands/file.ts": returning('read(new URL(`../a b.txt`, import.meta.url), "utf8")', read),
    "src/commands/page.ts": returning(
      'read(new URL("a" + ".txt", new URL("../../pages/", import.meta.url)), "utf8")',
      read,
    ),
    "src/commands/work.ts": returning(
      '(await once(new Worker(new URL("../worker.js", import.meta.url)), "message"))[0]',
      'import { once } from "node:events"; import { Worker } from "node:worker_threads";',
    ),
    "src/worker.ts":
      'import { parentPort } from "node:worker_threads"; import { word } from "./word.js"; parentPort!.postMessage(word);',
    "src/word.ts": 'export const word: string = "worked";',
    "src/a b.txt": "text",
    "pages/a.txt": "page",
  });
  rmSync(join(cwd, "pages"), { recursive: true });
  expect(["file", "page", "work"].map((name) => run(cwd, name))).toEqual(["text\n", "page\n", "worked\n"].map(printed));
});

test("an error names the author's file and line", () => {
  const cwd = built({ "src/commands/slip.ts": returning("(undefined as any).length", "interface Unused {\n}\n") });
  expect(run(cwd, "slip").stderr).toContain(`at ${cwd}/src/commands/slip.ts:4 `);
  expect(run(cwd, "slip", { CMDRULE_DEBUG: "1" }).stderr).toContain("src/commands/slip.ts:4");
});

test.each([
  [
    "a path that is worked out",
    returning("new URL(`./${process.pid}`, import.meta.url)"),
    /bad\.ts:2: the path of this URL/,
  ],
  [
    "a missing file",
    returning('new URL("./gone.txt", import.meta.url)'),
    /bad\.ts:2: src\/commands\/gone\.txt does not exist/,
  ],
  ["a syntax error", "export default class {", /bad\.ts/],
  ["a syntax error beside import.meta", "import.meta.url;\nlet let = (;", /bad\.ts:2: /],
  [
    "a parameter that hides a constant",
    'const name = "bad.ts";\nexport default class { read(name: string) { return new URL(`./${name}`, import.meta.url); } run() {} }',
    /bad\.ts:2: the path of this URL/,
  ],
  ["a missing import", returning("x", 'import x from "no-such-package";'), /no-such-package/],
  ["no class", "export const one = 1;", /bad\.ts: its module gave no class/],
  ["a module that ends the process", "process.exit(0);", /ended the process/],
])("a build that meets %s fails, and leaves the last output", (_name, source, cause) => {
  const cwd = project({ "src/commands/bad.ts": source, "dist/main.js": "// good" });
  expect(build(cwd)).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(cause) });
  expect(readFileSync(join(cwd, "dist/main.js"), "utf8")).toBe("// good");
  expect(readdirSync(cwd).filter((name) => name.startsWith("."))).toEqual([]);
});

test("a build runs no command, though a command imports the main module", () => {
  const main = MAIN.replace("await new", "export const name = 'tool';\nvoid new");
  const command = `import { writeFileSync } from "node:fs"; import { Rule } from "cmdrule"; import { name } from "../main.js";
    @Rule("[<words>...]", { default: true }) export default class { run() { writeFileSync("ran", name); } }`;
  expect(existsSync(join(built({ "src/main.ts": main, "src/commands/go.ts": command }), "ran"))).toBe(false);
});

test("without the optional tools it says how to install them", () => {
  const cwd = project({ "src/commands/go.ts": returning('"ok"') });
  expect(exec(join(BARE, "node_modules/.bin/cmdrule"), ["build"], { cwd }).stderr).toContain(
    "npm install -D rolldown @swc/core",
  );
});

describeWith("other-nodes")("Node's compile cache", () => {
  test("is filled, and one that is damaged or cannot be written changes nothing", () => {
    const cwd = built({ "src/commands/go.ts": returning('"ok"') });
    const cache = folder();
    const go = (XDG_CACHE_HOME) => exec(nodeOf(24), ["dist/main.js", "go"], { cwd, env: { XDG_CACHE_HOME } });
    expect(go(cache)).toEqual(printed("ok\n"));
    const entries = filesIn(cache).filter((file) => statSync(file).isFile());
    expect(entries.length).toBeGreaterThan(1);
    for (const file of entries) writeFileSync(file, readFileSync(file).fill(7, 40));
    expect(go(cache)).toEqual(printed("ok\n"));
    expect(go(join(cwd, "package.json"))).toEqual(printed("ok\n"));
  });

  test("is in the user's own folder, or where NODE_COMPILE_CACHE says, and never in the temporary folder", () => {
    const cwd = built({ "src/commands/go.ts": returning('"ok"') });
    const usedBy = (...names) => {
      const env = Object.fromEntries(["TMPDIR", ...names].map((name) => [name, folder()]));
      expect(exec(nodeOf(24), ["dist/main.js", "go"], { cwd, env })).toEqual(printed("ok\n"));
      return Object.keys(env).filter((name) => readdirSync(env[name]).length);
    };
    expect([usedBy(), usedBy("HOME"), usedBy("HOME", "NODE_COMPILE_CACHE")]).toEqual([
      [],
      ["HOME"],
      ["NODE_COMPILE_CACHE"],
    ]);
  });
});

describeWith("runtimes")("the oldest rolldown and swc that the build accepts", () => {
  test("build a program", () => {
    const cwd = project(
      { "src/commands/go.ts": returning('"ok"', 'import "../env.js";'), "src/env.ts": "" },
      { dependencies: { zod: "4" } },
    );
    cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
    mkdirSync(join(cwd, "node_modules/@swc"));
    for (const [name, alias] of [
      ["rolldown", "oldest-rolldown"],
      ["@swc/core", "oldest-swc"],
    ]) {
      symlinkSync(join(RUNTIMES, alias), join(cwd, "node_modules", name));
    }
    expect(node(["node_modules/cmdrule/dist/bin.js", "build", "--strict"], { cwd })).toMatchObject({
      exitCode: 0,
      stderr: "",
    });
    expect(run(cwd, "go")).toEqual(printed("ok\n"));
  });
});

test("a build keeps dist/.git, and clears away what an interrupted one left", () => {
  const cwd = built({
    "src/commands/go.ts": returning('"ok"'),
    "dist/.git/HEAD": "ref",
    "dist/old.js": "",
    ".dist-draft/stale.js": "",
  });
  expect(
    ["dist/.git/HEAD", "dist/old.js", "dist/stale.js", ".dist-draft"].filter((file) => existsSync(join(cwd, file))),
  ).toEqual(["dist/.git/HEAD"]);
});
