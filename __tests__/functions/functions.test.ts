import { docs, mcp } from "cmdrule/plugins";
import { DefinitionError } from "cmdrule";
import { fromFunctions } from "cmdrule/functions";
import { runInThisContext } from "node:vm";
import { doing, refused } from "../support/programs.js";
import { folder } from "../support/files.js";

/** A function with exactly this source, untouched by the test's own compiler. */
const written = (source: string) => runInThisContext(`(${source})`);
const program = (functions, options = {}) => fromFunctions(functions, { name: "myapp", ...options });

async function signature(fn) {
  const { usage, flags } = (await program({ go: fn }).describe()).commands[2];
  return [
    usage,
    ...flags.map(({ name, type, default: initial }) => `${name}:${type.kind}${type.list ? "[]" : ""}=${initial ?? ""}`),
  ]
    .join(" ")
    .trim();
}

test.each([
  ["name => 0", "<name>"],
  ["async function named(a, b = 'x', c = undefined, d = process.cwd(), e = null) {}", "<a> [<b>] [<c>] [<d>] [<e>]"],
  ['(sep = ",", wrap = "()", n = -1) => 0', "[<sep>] [<wrap>] n:number=-1"],
  [
    "(dryRun = !1, big = 1e3, ms = 60 * 1000, id = 5n) => 0",
    "big:number=1000 dry-run:bool= id:bigint=5 ms:number=60000",
  ],
  ["(tags = [], ports = [80, 443]) => 0", "ports:number[]=80, 443 tags:string[]="],
  ["(/* a, b) */ first, // c = 1\n ...others) => 0", "<first> [<others>...]"],
  [
    "({ data = `a`, epochs = 10, out, v2: renamed = false, 'dry-run': dry = true } = {}) => 0",
    "data:string=a dry-run:bool=true epochs:number=10 out:string= v2:bool=",
  ],
  ["{ async method(a, n = 1) { return super.toString(); } }.method", "<a> n:number=1"],
  ["{ ['computed(b)'](a) {} }['computed(b)']", "<a>"],
  ["new (class { #p; method(a) { return this.#p; } })().method", "<a>"],
  ["(a = (() => { throw new Error('evaluated'); })()) => 0", "[<a>]"],
])("%s", async (source, expected) => expect(await signature(written(source))).toBe(expected));

test.each([
  ["Math.max", "bound or native"],
  ["((a) => 0).bind(null)", "bound or native"],
  ["(port2 = 3000) => 0", "destructure it"],
  ["([a]) => 0", "array pattern"],
  ["({ a: { b } }) => 0", "nested"],
  ["({ ...all }) => 0", "rest property"],
  ["class { run() {} }", "it is a class"],
  ["3", "neither a function"],
  ["Object.assign((a) => 0, { usage: '<a> <b>' })", "must name 1 argument"],
])("%s is a DefinitionError", (source, text) => {
  expect(() => program({ go: written(source) })).toThrow(DefinitionError);
  expect(() => program({ go: written(source) })).toThrow(new RegExp(`command "go".*${text}`));
});

describe("running", () => {
  const app = program(
    {
      add: (a = 0, b = 0) => a + b,
      no: () => false,
      mixed: (name: string, force = false, role = "viewer", ...more: string[]) => [name, force, role, more],
      train: ({ dataset = "mnist", port = 1, home = process.cwd() }) => [dataset, port, home],
      user: { create: Object.assign((name: string) => name, { description: "Make one.", usage: "<login>" }) },
      own: {
        name: () => "self",
        call() {
          return this.name();
        },
      },
      fail: async () => Promise.reject(new Error("boom")),
    },
    { env: { port: "PORT" }, middleware: [(context, next) => (context.stderr.write("."), next())] },
  ).rule(
    doing(() => 3),
    "class",
  );

  test.each([
    ["add --a=5 --b=3", "8\n"],
    ["add -a 300", "300\n"],
    ["add", "0\n"],
    ["no", "false\n"],
    ["mixed n --json", '["n",false,"viewer",[]]\n'],
    ["mixed n --force r x y --json", '["n",true,"r",["x","y"]]\n'],
    ["train --json", `["mnist",2,"${process.cwd()}"]\n`],
    ["user create 007", "007\n"],
    ["own call", "self\n"],
  ])("%s", async (line, stdout) =>
    expect(await app.invoke(line, { env: { PORT: "2" } })).toMatchObject({ exitCode: 0, stdout, stderr: "." }),
  );

  test("it fails by throwing, and an added class keeps its exit codes", async () => {
    expect([(await app.invoke("fail")).exitCode, (await app.invoke("class")).exitCode]).toEqual([1, 3]);
    expect(await app.invoke("add --a x")).toMatchObject(refused("invalid-value"));
  });

  test("description and usage show in help, and config and docs are included", async () => {
    expect((await app.invoke("help user create")).stdout).toMatch(/^Usage: myapp user create <login>\n\nMake one\./);
    expect((await app.invoke("add --config c.yaml", { cwd: folder({ "c.yaml": "add: {a: 2}" }) })).stdout).toBe("2\n");
    expect((await app.invoke("docs --out -")).stdout).toContain("## myapp add");
  });

  test("env must name a parameter", () =>
    expect(() => program({ go: (name) => name }, { env: { nome: "NAME" } })).toThrow(DefinitionError));

  test("a variable fills a string parameter when the line does not", async () => {
    const app = program(
      { go: (user, path = "/", host = "local") => [user, path, host].join() },
      { env: { user: "U", host: "H" } },
    );
    const go = async (line, env) => (await app.invoke(line, { env })).result;
    expect([
      await go("go", { U: "u", H: "h" }),
      await go("go a b c", { U: "u", H: "h" }),
      await go("go a", { H: "" }),
    ]).toEqual(["u,/,h", "a,b,c", "a,/,local"]);
    expect((await app.invoke("go")).stderr).toContain("missing argument <user> (or set U)");
  });
});

test("a plugin of the user's takes the place of the included one of that name", async () => {
  const plugins = [docs({ rule: { name: "manual" } }), mcp(), mcp({ rule: { name: "serve" } })];
  const { commands } = await fromFunctions({ go() {} }, { plugins }).describe();
  expect(commands.map(({ name }) => name)).toEqual(["help", "version", "go", "manual", "mcp", "serve"]);
});
