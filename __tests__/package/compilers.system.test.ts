// The same programs, from the packed package, under every compiler and runtime.
import { transformSync } from "@swc/core";
import { copyFileSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "../support/programs.js";
import { nodeOf, RUNTIMES, TSC_5, TSC_7 } from "../support/runtimes.js";
import { describeWith, exec, folder, must, node, printed, ROOT, TOOLS, tsconfig } from "../support/sandbox.js";

const example = readFileSync(join(ROOT, "examples/myapp/commands/add.ts"), "utf8");

// The reference program, and a hidden command whose parameter types each compiler records differently.
const LEGACY = `${example.replace("type Flag, ", "")}
  import { Application, Around, Embed, Flag, Params, Rule, types } from "cmdrule";
  import { config } from "cmdrule/plugins";
  enum Way { Up = "up" }
  type Count = number;
  class Typed {
    run(@Arg(types.choice(Way.Up)) way: Way, @Arg(types.int) count: Count, @Arg(types.number) rate = 1.5) { return JSON.stringify([way, count, rate]); }
  }
  class Paging { @Flag("") limit = 10; }
  class Base { @Flag("", { type: types.count }) v = 0; @Around() async wrap(next: () => Promise<unknown>) { return "<" + await next() + ">"; } }
  @Rule("<n>", { hidden: true })
  class Decorated extends Base {
    @Flag("", { required: true }) private url!: string;
    @Embed({ prefix: "page" }) paging = new Paging();
    run(@Arg(types.int) n: number) { return JSON.stringify([n, this.url, this.v, this.paging.limit]); }
  }
  const app = new Application("myapp", "0.0.1").add(Decorated, "decorated");
  app.rule(AddCommand, "add", "<key> <username> [<extra>]");
  app.rule(Typed, "typed", "<way> <count> [<rate>]", { hidden: true });
  if (process.argv.includes("-config")) app.plugin(config());
  void app.run();`;

const MARK = /@((?:Arg|Rest)\((?:[^()]|\([^()]*\))*\)) /g;
const marksIn = (line: string) => [...line.matchAll(MARK)].map((match) => match[1]).join(", ");
const STANDARD = LEGACY.replace(/run\(@.*/g, (line) => `@Params(${marksIn(line)}) ${line.replace(MARK, "")}`);

const PLAIN = `
  class AddCommand extends Command {
    static description = "Add record key with username.";
    Flags(fs) {
      this.showExtra = fs.bool("show-extra", false, "Print extra arguments.");
      fs.string("example", "", "An example string option.");
      fs.int("number", 0, "An example int option.");
    }
    run(key, username, extra) {
      this.context.log(key + " => " + username);
      if (this.showExtra.value) this.context.log("  [" + extra.join(" ") + "]");
    }
  }
  class Typed { run(way, count, rate = 1.5) { return JSON.stringify([way, count, rate]); } }
  const app = new Application("myapp", "0.0.1");
  app.rule(AddCommand, "add", "<key> <username> [<extra>]", { params: [Arg(), Arg(), Rest()] });
  app.rule(Typed, "typed", "<way> <count> [<rate>]", { hidden: true, params: [Arg(), Arg(types.int), Arg(types.number)] });
  if (process.argv.includes("-config")) app.plugin(config());
  app.run();`;
const NAMES = "{ Application, Arg, Command, Rest, types }";

// Its parameters shadow outer names, which some compilers rename.
const FUNCTIONS = `import { cli } from "cmdrule/functions";
  export const port = 1, name = "outer";
  void cli({
    go: async (name: string, sep = ",", force = false, wait = 60 * 1000, { port = -1, tags = ["a"] } = {}, ...more: string[]) => [name, sep, force, wait, port, tags, more],
    method(this: unknown, size = 1e3) { return size; },
  });`;

type Build = (source: string) => string[];

const project = (source: string, options = {}, name = "main.ts") =>
  folder({ [name]: source, "tsconfig.json": tsconfig(options) });

const tsc =
  (compiler: string, options = {}, runtime = process.execPath): Build =>
  (source) => {
    const cwd = project(source, options);
    must(process.execPath, [compiler], cwd);
    return [runtime, join(cwd, "main.js")];
  };

const swc: Build = (source) => {
  const { code } = transformSync(source, { filename: "main.ts", configFile: join(ROOT, ".swcrc") });
  return [process.execPath, join(folder({ "main.js": code }), "main.js")];
};

const tsx =
  (options = {}): Build =>
  (source) => {
    const cwd = project(source, options);
    return [join(TOOLS, "tsx"), "--tsconfig", join(cwd, "tsconfig.json"), join(cwd, "main.ts")];
  };

/** Bundled where the optional peers are not installed, and run where nothing is. */
const esbuild =
  (format: "esm" | "cjs"): Build =>
  (source) => {
    const cwd = folder({ "main.ts": source, "tsconfig.json": tsconfig({}) }, join(process.env.SANDBOX!, "bare"));
    const file = join(folder({}, process.env.SANDBOX), format === "esm" ? "main.mjs" : "main.cjs");
    must(
      join(TOOLS, "esbuild"),
      ["main.ts", "--bundle", "--minify", "--platform=node", `--format=${format}`, `--outfile=${file}`],
      cwd,
    );
    return [process.execPath, file];
  };

const asWritten =
  (name: string): Build =>
  (source) => [process.execPath, join(folder({ [name]: source }), name)];

const bun: Build = (source) => {
  const cwd = project(source, { emitDecoratorMetadata: true });
  return ["sh", "-c", 'cd "$0" && exec "$@"', cwd, join(RUNTIMES, "bun/bin/bun.exe"), "main.ts"];
};

const deno: Build = (source) => {
  const cwd = folder({
    "main.ts": source,
    "package.json": "{}",
    "deno.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
  });
  symlinkSync(join(cwd, "../node_modules"), join(cwd, "node_modules"));
  const env = [`DENO_DIR=${cwd}/cache`, "DENO_NO_UPDATE_CHECK=1"];
  return ["env", ...env, join(RUNTIMES, "deno/deno"), "run", "--quiet", "--allow-all", join(cwd, "main.ts")];
};

const settings = folder({
  "c.json": '{"show-extra": true}',
  "c.toml": "show-extra = true",
  "c.yaml": "show-extra: yes",
});

function behavesTheSame(rows: [string, Build, string][]) {
  test.each(rows)("%s", (_name, build, source) => {
    const [command, ...start] = build(source);
    const myapp = (line: string) => exec(command, [...start, ...line.split(" ")]);
    expect(myapp("help")).toEqual(printed(REFERENCE_HELP));
    expect(myapp("version")).toEqual(printed("myapp v0.0.1\n"));
    expect(myapp("add -show-extra k u a b")).toEqual(printed("k => u\n  [a b]\n"));
    expect(myapp("typed up 010")).toEqual(printed('["up",10,1.5]\n'));
    if (source.includes("@Rule"))
      expect(myapp("decorated 1 -url u -vv -page-limit 3")).toEqual(printed('<[1,"u",2,3]>\n'));
    expect(myapp("add k")).toMatchObject({
      exitCode: 2,
      stdout: "",
      stderr: expect.stringMatching(/^myapp: missing argument <username>\n/),
    });
    for (const format of ["json", "toml", "yaml"])
      expect(myapp(`add k u -config ${settings}/c.${format}`)).toEqual(printed("k => u\n  []\n"));
  });
}

function readsFunctions(rows: [string, Build][]) {
  test.each(rows)("a program of functions under %s", (_name, build) => {
    const [command, ...start] = build(FUNCTIONS);
    const run = (line: string) => exec(command, [...start, ...line.split(" ")]);
    expect(run("go n --json")).toEqual(printed('["n",",",false,60000,-1,["a"],[]]\n'));
    expect(run("go n s x --force --wait 5 --port 80 --tags b --json")).toEqual(
      printed('["n","s",true,5,80,["b"],["x"]]\n'),
    );
    expect(run("method --size 2")).toEqual(printed("2\n"));
  });
}

const METADATA = { emitDecoratorMetadata: true };
const TC39 = { experimentalDecorators: false };

behavesTheSame([
  ["tsc 7", tsc(TSC_7), LEGACY],
  ["tsc 7 with metadata", tsc(TSC_7, METADATA), LEGACY],
  ["tsc 7 with @Params under legacy decorators", tsc(TSC_7, METADATA), STANDARD],
  ["tsc 7 with standard decorators", tsc(TSC_7, TC39), STANDARD],
  ["swc", swc, LEGACY],
  ["tsx", tsx(), LEGACY],
  ["a #private field", tsx(TC39), STANDARD.replace("private url!", "#url!").replace("this.url", "this.#url")],
  ["tsx with standard decorators", tsx(TC39), STANDARD],
  ["a minified ESM bundle", esbuild("esm"), LEGACY],
  ["a minified CommonJS bundle", esbuild("cjs"), LEGACY],
  [
    "JavaScript, by import",
    asWritten("main.mjs"),
    `import ${NAMES} from "cmdrule"; import { config } from "cmdrule/plugins"; ${PLAIN}`,
  ],
  [
    "JavaScript, by require",
    asWritten("main.cjs"),
    `const ${NAMES} = require("cmdrule"), { config } = require("cmdrule/plugins"); ${PLAIN}`,
  ],
]);

readsFunctions([
  ["tsc 7", tsc(TSC_7)],
  ["swc", swc],
  ["tsx", tsx()],
]);

test("a program may reach both builds", () => {
  const cwd = folder({
    "command.cts": `import { Arg, Command, CommandError, types, UsageError } from "cmdrule";
      export class Go extends Command {
        run(@Arg(types.int) code: number) {
          this.context.log(typeof code);
          throw code === 2 ? new UsageError("usage") : new CommandError("failed", { exitCode: code });
        }
      }`,
    "main.ts": `import { Application } from "cmdrule"; import { Go } from "./command.cjs";
      await new Application("myapp", "1").rule(Go, "go", "<code>").run();`,
    "tsconfig.json": tsconfig(METADATA),
  });
  must(process.execPath, [TSC_7], cwd);
  expect(node(["main.js", "go", "7"], { cwd })).toEqual({ exitCode: 7, stdout: "number\n", stderr: "myapp: failed\n" });
  expect(node(["main.js", "go", "2"], { cwd })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining("Usage: "),
  });
});

test("a user's own Jest", () => {
  const cwd = folder({
    "add.ts": example,
    "package.json": JSON.stringify({ jest: { transform: { "\\.ts$": "@swc/jest" } } }),
    "mocked.test.ts": `import { jsonOutput } from "cmdrule/plugins";
      jest.mock("cmdrule", () => ({ ...jest.requireActual("cmdrule"), Application: jest.fn() }));
      test("a mock", () => expect(jsonOutput().prepare({ bool: () => ({ value: true }) }).formatResult(1n)).toBe('"1"'));`,
    "add.test.ts": `import { Application } from "cmdrule"; import { config } from "cmdrule/plugins"; import { AddCommand } from "./add";
      const app = () => new Application("myapp", "0.0.1").rule(AddCommand, "add", "<key> <username> [<extra>]");
      test("help", async () => expect((await app().invoke("help")).stdout).toBe(${JSON.stringify(REFERENCE_HELP)}));
      test.each(["json", "toml", "yaml"])("%s", async (format) => {
        expect((await app().plugin(config()).invoke("add k u a -config ${settings}/c." + format)).stdout).toBe("k => u\\n  [a]\\n");
      });`,
  });
  copyFileSync(join(ROOT, ".swcrc"), join(cwd, ".swcrc"));
  expect(exec(join(TOOLS, "jest"), [], { cwd })).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("5 passed"),
  });
});

describeWith("other-nodes")("with the other versions of Node installed", () => {
  const stripped: Build = (source) => [nodeOf(24), join(folder({ "main.ts": source }), "main.ts")];
  const imports = `import ${NAMES} from "cmdrule"; import { config } from "cmdrule/plugins";`;

  behavesTheSame([
    ...[20, 22, 24].map((major): [string, Build, string] => [`Node ${major}`, tsc(TSC_7, {}, nodeOf(major)), LEGACY]),
    ["Node's own type stripping", stripped, `${imports} ${PLAIN.replace("run(key,", "run(key: string,")}`],
  ]);
});

describeWith("runtimes")("with the other runtimes installed", () => {
  behavesTheSame([
    ["tsc 5.9", tsc(TSC_5), LEGACY],
    ["tsc 5.9 with metadata", tsc(TSC_5, METADATA), LEGACY],
    ["tsc 5.9 with standard decorators", tsc(TSC_5, TC39), STANDARD],
    ["Bun", bun, LEGACY],
    ["Deno", deno, LEGACY],
  ]);

  readsFunctions([
    ["tsc 5.9", tsc(TSC_5)],
    ["Bun", bun],
  ]);

  test.each([
    ["before", 'import "reflect-metadata"; import "cmdrule";'],
    ["after", 'import "cmdrule"; import "reflect-metadata";'],
    ["between two commands", 'import "./early.js"; import "reflect-metadata";'],
  ])("tsyringe, with the user's own reflect-metadata imported %s", (_name, imports) => {
    const cwd = project(
      `${imports}
      import { Application, Arg, Command, types } from "cmdrule";
      import { container, injectable } from "tsyringe";
      import { Early } from "./early.js";
      @injectable() class Doubler { double(n: number) { return 2 * n; } }
      @injectable() class Go extends Command {
        constructor(private readonly doubler: Doubler) { super(); }
        run(@Arg(types.int) n: number) { this.context.log(this.doubler.double(n + 1)); }
      }
      const app = new Application("myapp", "1", { create: (Class) => container.resolve(Class) }).rule(Go, "go", "<n>").rule(Early, "early", "<n>");
      await app.run(["go", "20"]);
      await app.run(["early", "1"]);`,
      METADATA,
    );
    writeFileSync(
      join(cwd, "early.ts"),
      'import { Arg, types } from "cmdrule"; export class Early { run(@Arg(types.int) n: number) { return typeof n; } }',
    );
    mkdirSync(join(cwd, "node_modules"));
    for (const name of ["tsyringe", "reflect-metadata"])
      symlinkSync(join(RUNTIMES, name), join(cwd, "node_modules", name));
    must(process.execPath, [TSC_7], cwd);
    expect(node(["main.js"], { cwd })).toEqual(printed("42\nnumber\n"));
  });
});
