// What the build notes without failing, what --allow accepts, and projects that are hard to build.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { RUNTIMES } from "../support/runtimes.js";
import { BARE, describeWith, exec, node, printed, ROOT } from "../support/sandbox.js";
import { build, MAIN, project, returning } from "../support/shipping.js";

const run = (cwd, ...argv) => node(["dist/main.js", ...argv], { cwd });
const SILENT = { exitCode: 0, stderr: "" };
const noted = (text) => ({ exitCode: 0, stderr: expect.stringMatching(new RegExp(`^cmdrule: note: ${text}`)) });

function library(name: string, code: string, manifest = {}) {
  return {
    [`node_modules/${name}/package.json`]: JSON.stringify({ name, main: "index.js", ...manifest }),
    [`node_modules/${name}/index.js`]: code,
  };
}
const using = (...names) => ({
  "src/commands/go.ts": returning(
    `[${names.join()}].join()`,
    names.map((name) => `import ${name} from "${name}";`).join(""),
  ),
});

test("--allow accepts the warnings about one package each, but not native code", () => {
  const computing = 'module.exports = process.env.PLUGIN ? require(process.env.PLUGIN) : "ok";';
  const cwd = project({ ...using("one", "two"), ...library("one", computing), ...library("two", computing) });
  expect(build(cwd).stderr).toContain("pass --allow one --allow two\n");
  const half = build(cwd, "--strict", "--allow", "one");
  expect([half.exitCode, half.stderr.match(/^ {2}\w+/gm)]).toEqual([1, ["  two"]]);
  expect(build(cwd, "--strict", "--allow", "one", "--allow", "two")).toMatchObject(SILENT);
  expect(run(cwd, "go")).toEqual(printed("ok,ok\n"));

  const native = project({
    "src/commands/go.ts": returning('import("addon")'),
    ...library("addon", 'module.exports = require("addon-linux");', { optionalDependencies: { "addon-linux": "1" } }),
    "node_modules/addon-linux/package.json": '{ "main": "addon.node", "cpu": ["x64"] }',
    "node_modules/addon-linux/addon.node": Buffer.from([0x7f, 0x45, 0xff, 0xfe]),
  });
  const { exitCode, stderr } = build(native, "--strict", "--allow", "addon");
  expect([exitCode, stderr.includes("--allow")]).toEqual([1, false]);
  expect(stderr).toMatch(/ {2}addon: it .*has native code\nMove them to dependencies with: npm install -P addon\n/);
});

test("a bundled package that needs a newer Node than the project is noted", () => {
  const files = {
    ...using("young", "outer", "fine"),
    ...library("young", "module.exports = 1;", { engines: { node: ">=22" } }),
    ...library("outer", 'module.exports = require("inner");'),
    ...library("inner", "module.exports = 2;", { engines: { node: "^18.19 || >=24" } }),
    ...library("fine", "module.exports = 3;", { engines: { node: "^20.19 || >=22.12" } }),
  };
  const cwd = project(files, { engines: { node: ">=20.19" } });
  expect(build(cwd, "--strict")).toMatchObject(
    noted(".*\n  outer: it uses inner, which needs Node .*\n  young: it needs Node >=22\nRaise engines.node"),
  );
  expect(build(cwd, "--allow", "young", "--allow", "outer")).toMatchObject(SILENT);
  expect(build(project(files, { engines: { node: ">=24" } }))).toMatchObject(SILENT);
});

describe("a script in a folder of assets", () => {
  const migrate = (comment = "") =>
    returning(
      "Promise.all(readdirSync(folder).map((name) => import(new URL(name, folder).href).then((one) => one.default)))",
      `import { readdirSync } from "node:fs";\nconst folder = new URL("../migrations/", import.meta.url); ${comment}`,
    );
  const shared = { "src/shared.js": 'export default "shared";', ...library("dep", 'module.exports = "dep";') };

  test.each([
    ["1.ts", "export default 1 as number;", "as TypeScript"],
    ["1.js", 'export { default } from "../shared.js";', 'without "../shared.js"'],
    ["1.cjs", 'module.exports = require("dep");', 'without "dep"'],
  ])("is noted if it could not run: %s", (name, code, fault) => {
    const files = { ...shared, [`src/migrations/${name}`]: code };
    expect(build(project({ ...files, "src/commands/go.ts": migrate() }), "--strict")).toMatchObject(
      noted(`src/commands/go.ts:2: src/migrations/${name} is copied ${fault}`),
    );
    expect(build(project({ ...files, "src/commands/go.ts": migrate("// cmdrule-ignore") }))).toMatchObject(SILENT);

    const cured = project({
      ...files,
      "src/commands/go.ts": returning(`import("../migrations/${name}").then(() => "ran")`),
    });
    expect(build(cured)).toMatchObject(SILENT);
    for (const gone of ["src", "node_modules"]) rmSync(join(cured, gone), { recursive: true });
    expect(run(cured, "go")).toEqual(printed("ran\n"));
  });

  test("is not noted if all that it imports is shipped", () => {
    const files = {
      ...shared,
      "src/commands/go.ts": migrate(),
      "src/migrations/1.js": 'import "node:fs"; export { default } from "dep";',
    };
    const cwd = project(files, { dependencies: { dep: "1" } });
    expect(build(cwd)).toMatchObject(SILENT);
    expect(run(cwd, "go").stdout).toContain("dep");
  });
});

describe("standard decorators", () => {
  const files = {
    "src/commands/go.ts": `import { Flag } from "cmdrule";
      const seen: string[] = [];
      const add = (end: string) => (_: undefined, context: any) => {
        context.addInitializer(function (this: any) { seen.push(this.x); });
        return (text: string) => text + end;
      };
      export default class {
        @Flag("A flag.") name = "";
        @add("a") @add("b") x = "-";
        run() { return [this.x, ...seen].join(); }
      }`,
  };

  test("mean what they do under tsc", () => {
    const cwd = project(files, {}, { experimentalDecorators: false, outDir: "out", rootDir: "src" });
    expect(build(cwd)).toMatchObject(SILENT);
    expect(exec(join(ROOT, "node_modules/.bin/tsc"), [], { cwd })).toEqual(printed(""));
    expect([run(cwd, "go"), node(["out/main.js", "go"], { cwd })]).toEqual(Array(2).fill(printed("-ab,-ab,-ab\n")));
  });

  describeWith("runtimes")("under an old swc", () => {
    test("are noted, apart from cmdrule's own", () => {
      const cwd = project(files, {}, { experimentalDecorators: false });
      cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
      mkdirSync(join(cwd, "node_modules/@swc"));
      symlinkSync(join(RUNTIMES, "oldest-swc"), join(cwd, "node_modules/@swc/core"));
      expect(node(["node_modules/cmdrule/dist/bin.js", "build", "--strict"], { cwd })).toMatchObject(
        noted("src/commands/go.ts:9: this swc runs .*@swc/core@latest\n$"),
      );
    });
  });
});

test.each([
  ['export { Shape } from "./shape.js";', "export type"],
  ['import { Shape } from "./shape.js"; export { Shape };', "import type"],
])("a type that is passed on without the word type gets its true line: %s", (line, cure) => {
  const cwd = project({
    "src/main.ts": `import "./all.js";\n${MAIN}`,
    "src/shape.ts": "export interface Shape {}",
    "src/all.ts": `interface Unused {\n\n}\n${line}`,
    "src/commands/go.ts": returning("1"),
  });
  const stderr = expect.stringContaining(
    `src/all.ts:4: src/shape.ts exports no value "Shape". If that is a type, write "${cure}"`,
  );
  expect(build(cwd)).toMatchObject({ exitCode: 1, stderr });
  expect(
    node([join(cwd, "../node_modules/cmdrule/dist/bin.js"), "check", "--app", "src/main.ts"], { cwd }),
  ).toMatchObject({ exitCode: 1, stderr });
});

test("a folder with the load that test runners need passes a strict build", () => {
  const main = MAIN.replace("import.meta.url)", "import.meta.url), { load: (url) => import(url) }");
  const cwd = project({ "src/main.ts": main, "src/commands/go.ts": returning('"ok"') });
  expect(build(cwd, "--strict")).toMatchObject(SILENT);
  expect(run(cwd, "go")).toEqual(printed("ok\n"));
});

describe("the declarations that exports names", () => {
  const manifest = { exports: { types: "./dist/index.d.ts", default: "./dist/index.js" } };
  const files = (type: string) => ({
    "src/commands/go.ts": returning("1"),
    "src/index.ts": 'export * from "./lib/size.js"; export { twice } from "./twice.js";',
    "src/twice.ts": 'import { size } from "tool"; export const twice = () => size * 2;',
    "src/lib/size.ts": `import manifest from "../../package.json" with { type: "json" };
      export const size: ${type} = manifest.name.length;`,
  });
  const options = { noEmit: true, resolveJsonModule: true };

  test("are written", () => {
    const cwd = project(files("number"), manifest, options);
    expect(build(cwd, "--strict")).toMatchObject(SILENT);
    expect(readFileSync(join(cwd, "dist/lib/size.d.ts"), "utf8")).toContain("const size: number");
    expect(readFileSync(join(cwd, "dist/index.d.ts"), "utf8")).toContain("./lib/size.js");
    expect(readdirSync(cwd).sort()).toEqual(["dist", "node_modules", "package.json", "src", "tsconfig.json"]);
  });

  test("are written with a note after a type error", () => {
    const cwd = project(files("string"), manifest, options);
    expect(build(cwd, "--strict")).toMatchObject(noted("the declarations may be wrong.*\nsrc/lib/size.ts\\(2,"));
    expect(existsSync(join(cwd, "dist/index.d.ts"))).toBe(true);
    expect(build(cwd, "--allow", "typescript")).toMatchObject(SILENT);
  });

  test("take in those that are written by hand, and touch no file outside src/", () => {
    const more = {
      "src/index.ts":
        'export type { Own } from "./own.js"; export { shared } from "../lib/shared.js"; export const version = () => VERSION;',
      "src/commands/go.ts": returning("1"),
      "src/own.d.ts": "export interface Own {}",
      "types/env.d.ts": "declare const VERSION: string;",
      "lib/shared.ts": "export const shared = 1;",
    };
    const cwd = project(more, manifest, options);
    expect(build(cwd, "--strict")).toMatchObject(
      noted("dist/index.d.ts imports ../lib/shared.js, which is not shipped"),
    );
    expect(readFileSync(join(cwd, "dist/index.d.ts"), "utf8")).toContain("version: () => string");
    expect([readdirSync(join(cwd, "lib")), existsSync(join(cwd, "dist/own.d.ts"))]).toEqual([["shared.ts"], true]);
  });

  test("are noted if there is no tsc", () => {
    const cwd = project({ ...files("number"), "node_modules/typescript/package.json": "{}" }, manifest, options);
    expect(build(cwd, "--strict")).toMatchObject(noted(".*npm install -D typescript"));
  });
});

test.each([
  ["a command's", 'runCommand(this.context, "other")', "other"],
  ["the program's own", 'import("../later.js")', "later"],
])("when %s chunk is gone, the error says that the program was probably upgraded", (_kind, load, chunk) => {
  const cwd = project({
    "src/commands/go.ts": `import { Command, runCommand } from "cmdrule"; export default class extends Command { run() { return ${load}; } }`,
    "src/commands/other.ts": returning("0"),
    "src/later.ts": "export default 1;",
  });
  build(cwd);
  rmSync(
    join(
      cwd,
      "dist",
      readdirSync(join(cwd, "dist")).find((name) => name.startsWith(chunk))!,
    ),
  );
  expect(run(cwd, "go")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("probably upgraded while it ran"),
  });
});
