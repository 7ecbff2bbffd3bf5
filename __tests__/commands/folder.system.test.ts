import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, exec, folder, node, printed, TOOLS, tsconfig } from "../support/sandbox.js";

const command = (
  name: string,
  rule = "",
  body = `run(word = "") { return "${name} " + word; }`,
) => `import { Rule } from "cmdrule";
  console.error("${name}");
  class It { static description = "About ${name}."; ${body} }
  export default ${rule ? `Rule(${rule})(It)` : "It"};`;

const FILES = {
  "main.js": `import { Application } from "cmdrule"; import { completion } from "cmdrule/plugins";
    const app = new Application("ops", "1", { overview: "compact" }).plugin(completion()).rule(class { run() { return "hand"; } }, "db hand");
    await app.folder(new URL("./commands", import.meta.url)).folder(import.meta.dirname + "/more").run();`,
  "commands/index.js": command("root", "", 'Flags(fs) { fs.strings("tag", [], "", { greedy: true }); }'),
  "commands/status.js": command("status", '{ aliases: ["st"] }'),
  "commands/db/index.js": command("db", "", ""),
  "commands/db/migrate.js": command("migrate", '"<target>", { aliases: ["m"] }'),
  "commands/db/show.js": command("show", '"[<table>]", { default: true }'),
  "more/db/seed.mjs": command("seed"),
  ...Object.fromEntries(
    ["_util.js", ".x.js", "a.test.js", "a.spec.ts", "a.d.ts", "a.js.map", "notes.md", "_lib/b.js"].map((name) => [
      `commands/${name}`,
      "throw 1",
    ]),
  ),
};

function ops(line: string, changes = {}) {
  const cwd = folder({ ...FILES, ...changes });
  const { exitCode, stdout, stderr } = node(
    ["main.js", ...(line.match(/"[^"]*"|\S+/g) ?? []).map((word) => word.replaceAll('"', ""))],
    { cwd },
  );
  const lines = stderr.replaceAll(cwd, "").split("\n");
  return {
    exitCode,
    stdout,
    loaded: lines
      .filter((one) => /^[a-z]+$/.test(one))
      .sort()
      .join(" "),
    stderr: lines.join("\n"),
  };
}

test.each([
  ["db migrate up", "migrate up\n", "db migrate root"],
  ["db seed", "seed \n", "db root seed"],
  ["db hand", "hand\n", "db root"],
  ["-version", "ops v1\n", "root"],
  ["db m up", "migrate up\n", "db migrate root seed show"],
  ["db users", "show users\n", "db migrate root seed show"],
  ["db", "show \n", "db migrate root seed show"],
  ["-tag a b st", "status \n", "db root status"],
  ["help", expect.stringMatching(/db <cmd> +About db.*status +About status. \(alias: st\)/s), "db root status"],
  ["help db m", expect.stringContaining("ops db migrate <target>"), "db migrate root seed show"],
  ['__complete -- fish "" "ops db mi"', "migrate\tAbout migrate.\n", "db migrate root seed show"],
])("%s", (line, stdout, loaded) => expect(ops(line)).toMatchObject({ exitCode: 0, stdout, loaded }));

describe("a broken module", () => {
  const broken = { "commands/db/drop.js": "this is no code" };
  const cause = expect.stringContaining("/commands/db/drop.js: its module cannot be loaded");

  test("does not stop its siblings", () => {
    expect(["db migrate a", "db m a", "db"].map((line) => ops(line, broken).exitCode)).toEqual([0, 0, 0]);
    expect(ops("help db", broken)).toMatchObject({ exitCode: 0, stderr: cause });
  });

  test.each(["db drop", "db d", "help db d"])("is reported by %s", (line) =>
    expect(ops(line, broken)).toMatchObject({ exitCode: 1, stderr: cause }),
  );
});

test.each([
  [{ "commands/x.js": "export const a = 1;" }, /commands\/x.js.*export the class as default/],
  [{ "commands/x.js": "export default class { run(a) {} }" }, /commands\/x.js.*has no @Rule/],
  [{ "commands/db.js": command("again") }, /commands\/db.js.*used twice, first by \/commands\/db\/index.js/],
  [{ "commands/x.js": command("x", '{ aliases: ["status"] }') }, /commands\/x.js.*"status" is used twice/],
  [{ "commands/a b.js": command("x") }, /a b.js cannot name a command/],
  [{ "main.js": FILES["main.js"].replace("/more", "/none") }, /\/none does not exist.*cmdrule build/],
])("a fault names the file and the cure, case %#", (changes, message) => {
  expect(ops("x", changes)).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(message) });
});

const TYPESCRIPT = (options = "") => ({
  "package.json": '{ "type": "module" }',
  "tsconfig.json": tsconfig(),
  "deno.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
  "commands/add.ts": `import { Arg, Flag, Rule, types } from "cmdrule";
    @Rule("<n>") export default class Add { @Flag("") step = 1; run(@Arg(types.int) n: number) { return String(n + this.step); } }`,
  "app.ts": `import { Application } from "cmdrule"; export const app = new Application("a", "1").folder(new URL("./commands", import.meta.url)${options});`,
  "main.ts": 'import { app } from "./app.ts"; await app.run();',
});
const LOAD = ", { load: (url) => import(url) }";
const TEST =
  'import { app } from "./app"; test("add", async () => expect((await app.invoke("add 1 -step 2")).stdout).toBe("3\\n"));';

test("TypeScript runs under tsx", () => {
  expect(exec(join(TOOLS, "tsx"), ["main.ts", "add", "1"], { cwd: folder(TYPESCRIPT()) })).toEqual(printed("2\n"));
});

test("TypeScript runs under jest, with load", () => {
  const files = TYPESCRIPT(LOAD);
  const jsc = { parser: { syntax: "typescript", decorators: true }, transform: { legacyDecorator: true } };
  const cwd = folder({
    ...files,
    "package.json": JSON.stringify({ jest: { transform: { "\\.ts$": ["@swc/jest", { jsc }] } } }),
    "app.test.ts": TEST,
  });
  expect(exec(join(TOOLS, "jest"), ["--no-cache"], { cwd })).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("1 passed"),
  });
});

describeWith("runtimes")("TypeScript runs", () => {
  test("under Bun and Deno", () => {
    const cwd = folder(TYPESCRIPT());
    symlinkSync(join(cwd, "../node_modules"), join(cwd, "node_modules"));
    const env = { DENO_DIR: join(cwd, "cache"), DENO_NO_UPDATE_CHECK: "1" };
    expect(exec(join(RUNTIMES, "bun/bin/bun.exe"), ["main.ts", "add", "1"], { cwd })).toEqual(printed("2\n"));
    expect(exec(join(RUNTIMES, "deno/deno"), ["run", "-qA", "main.ts", "add", "1"], { cwd, env })).toEqual(
      printed("2\n"),
    );
  });

  test("under vitest, with load", () => {
    const cwd = folder({ ...TYPESCRIPT(LOAD), "app.test.ts": TEST });
    expect(
      node([join(RUNTIMES, "vitest/vitest.mjs"), "run", "--globals"], { cwd, env: { NO_COLOR: "1" } }),
    ).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("1 passed") });
  });
});
