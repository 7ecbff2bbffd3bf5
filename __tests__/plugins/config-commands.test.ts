import { Arg, lazy, Rest, runCommand, types, type CompletionContext } from "cmdrule";
import { completion, config, jsonOutput, output, saveConfig } from "cmdrule/plugins";
import fc from "fast-check";
import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { inspect } from "node:util";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const FILE = ".config/myapp/config.toml";

function program(files = {}, options = {}, env = {}) {
  const cwd = folder(files);
  const calls: string[] = [];
  const Migrate = echo((fs) => {
    fs.int("port", 5432, "");
    fs.strings("tag", [], "");
    fs.flag(types.choice("up", "down"), "to", undefined, "Which way.");
    fs.exclusive(fs.bool("force", false, ""), fs.bool("safe", false, ""));
  });
  const branch = {
    name: "branch",
    parse: String,
    complete: async (_prefix, { args, resolve }: CompletionContext) => [
      `${args.join()}:${String(await resolve("token"))}`,
    ],
  };
  const app = newApp({ style: "gnu", envPrefix: "APP" })
    .root(
      holder((fs) => {
        fs.string("host", "example.com", "");
        fs.string("token", "", "", { secret: true, required: true });
        fs.bool("yes", false, "", { config: false });
        fs.func("hook", "", (text) => void calls.push(text));
        fs.duration("wait", 0, "");
      }),
    )
    .rule(
      lazy(async () => Migrate),
      "db migrate",
    )
    .rule(
      echo((fs) => fs.string("port", "http", "")),
      "serve",
      "[<file>...]",
      { configArguments: true, params: [Rest(types.path)] },
    )
    .rule(echo(), "switch", "<repo> <branch>", { params: [Arg(), Arg(branch)] })
    .rule(
      doing((context) => saveConfig(context, JSON.parse(context.args[0]))),
      "login",
      "<json>",
      { standalone: true },
    )
    .plugin(config({ commands: true, project: true, ...options }))
    .plugin(jsonOutput())
    .plugin(completion());
  const run = async (line, more = {}) => {
    const outcome = await app.invoke(line, { cwd, env: { HOME: cwd, ...env }, ...more });
    return { ...outcome, stdout: outcome.stdout.replaceAll(cwd, "~"), stderr: outcome.stderr.replaceAll(cwd, "~") };
  };
  const offers = async (line) =>
    (await run(["__complete", "--", "fish", "", `myapp ${line}`])).stdout.match(/^[^\t\n]+/gm) ?? [];
  return { run, offers, cwd, calls, text: (name = FILE) => readFileSync(join(cwd, name), "utf8") };
}

describe("config set", () => {
  test("writes what a run then reads, with a required flag missing and a bad value in the file", async () => {
    const { run, text, calls } = program({ [FILE]: 'wait = "soon"\n' });
    for (const line of ["db.port 0x10", "hook h", "serve.file a", "wait 90s"])
      expect(await run(`config set ${line}`)).toMatchObject({ exitCode: 0, stdout: "", stderr: "" });
    expect(calls).toEqual([]);
    expect(await run("config set token -", { stdin: "t0 ken\n" })).toMatchObject({ exitCode: 0 });
    expect(text()).toMatch(
      /^wait = "90s"\nhook = "h"\ntoken = "t0 ken"\n\n\[db]\nport = 16\n\n\[serve]\nfile = \["\/.*\/a"]\n$/,
    );
    expect((await run("db migrate")).result).toMatchObject({ flags: { port: 16, token: "t0 ken", wait: 90_000 } });
  });

  test.each([
    ["set hots x", 'Did you mean "host"?'],
    ["get db.migrate.tga", 'Did you mean "db.migrate.tag"?'],
    ["unset hots", 'Did you mean "host"?'],
    ["set yes true", "no file may set"],
    ["set to sideways", "--to"],
    ["set host a b", "takes one value"],
    ["set to ''", "--to"],
    ["set port 80", "store this value differently; use one of db.migrate.port, serve.port"],
    ["set port http", "use one of db.migrate.port, serve.port"],
    ["get port", "different values in different commands; use one of db.migrate.port, serve.port"],
    ["set host a --config -", "stdin"],
    ["set host a --no-config", "no file to write"],
    ["set token -", "stdin gave no value"],
  ])("config %s is refused", async (line, cause) => {
    const { run, cwd } = program();
    expect(await run(`config ${line}`)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(cause) });
    expect(existsSync(join(cwd, ".config"))).toBe(false);
  });

  test("refuses a value that would break an exclusive, and only that", async () => {
    const { run } = program({ [FILE]: "force = true\n" });
    expect(await run("config set safe true")).toMatchObject(refused("conflict", '"force"'));
    for (const line of ["safe false", "db.safe true"])
      expect(await run(`config set ${line}`)).toMatchObject({ exitCode: 0 });
  });

  test("says what still wins", async () => {
    const { run } = program({ [FILE]: "[db]\nhost = 'a'\n", ".myapprc": "host: b" }, {}, { APP_HOST: "c" });
    expect((await run("config set host d")).stderr.match(/(?<=but ).*(?= wins)/g)).toEqual([
      "the variable APP_HOST",
      '"host" in ~/.myapprc, line 1',
      `"db.host" in ~/${FILE}, line 4`,
    ]);
  });

  test.each([
    [{}, {}, {}, FILE],
    [{ ".config/myapp/config.yml": "" }, {}, {}, ".config/myapp/config.yml"],
    [{}, { files: ["~/a.json", "b.json"] }, {}, "a.json"],
    [{ "b.json": "" }, { files: ["~/a.json", "b.json"] }, {}, "b.json"],
    [{}, { flag: { env: "CONF" } }, { CONF: "named.yaml" }, "named.yaml"],
  ])("with %j, %j and %j writes the file that config path prints", async (files, options, env, name) => {
    const { run, text } = program(files, options, env);
    await run("config set host h");
    expect([(await run("config path")).stdout, text(name)]).toEqual([`~/${name}\n`, expect.stringContaining("host")]);
  });

  test("twenty at once all arrive", async () => {
    const cwd = folder();
    const names = Array.from({ length: 20 }, (_, index) => `k${index}`);
    const app = newApp()
      .root(echo((fs) => names.map((name) => fs.string(name, "", ""))))
      .plugin(config({ commands: true }));
    await Promise.all(names.map((name) => app.invoke(`config set ${name} v`, { env: { HOME: cwd } })));
    expect(readFileSync(join(cwd, FILE), "utf8").match(/^k\d+/gm)!.sort()).toEqual(names.sort());
  });
});

describe("config get and list", () => {
  const files = {
    [FILE]: 'token = "hunter2"\nto = "bad"\nwait = "90s"\nhost = "user"\nodd = 1\n[db.migrate]\ntag = ["a", "b"]\n',
    ".myapprc": "force: true",
  };

  test.each([
    ["host", "env\n"],
    ["db.port", "5432\n"],
    ["safe", "false\n"],
    ["db.migrate.tag", "a\nb\n"],
    ["db.migrate.tag --json", '["a","b"]\n'],
    ["wait", "1m30s\n"],
    ["token", "[secret]\n"],
    ["token --json", '"[secret]"\n'],
  ])("get %s prints %j", async (key, stdout) => {
    expect(await program(files, {}, { APP_HOST: "env" }).run(`config get ${key}`)).toMatchObject({
      exitCode: 0,
      stdout,
      stderr: "",
    });
  });

  test.each(["to", "token"])("get %s fails where there is no value", async (key) => {
    expect(await program().run(`config get ${key}`)).toMatchObject({
      exitCode: 1,
      stdout: "",
      stderr: expect.stringContaining("is not set"),
    });
  });

  test("list gives each key's winning source, a bad value too, and no secret", async () => {
    const { stdout, stderr } = await program(files, {}, { APP_HOST: "env" }).run("config list --json");
    expect(JSON.parse(stdout).map(Object.values)).toEqual([
      ["db.migrate.tag", ["a", "b"], `~/${FILE}`],
      ["force", true, "~/.myapprc"],
      ["host", "env", "APP_HOST"],
      ["to", "bad", `~/${FILE}`],
      ["token", "[secret]", `~/${FILE}`],
      ["wait", "90s", `~/${FILE}`],
    ]);
    expect(stderr).toBe(`myapp: warning: no command reads the setting in ~/${FILE}, line 5\n`);
  });
});

describe("saveConfig", () => {
  test("writes and removes several settings at once, and gives the path", async () => {
    const { run, text } = program({ [FILE]: "host = 'a'\n" });
    const { stdout } = await run(["login", JSON.stringify({ token: "t", host: null, "db.migrate.tag": ["a"] })]);
    expect([stdout, text()]).toEqual([`~/${FILE}\n`, 'token = "t"\n\n[db.migrate]\ntag = ["a"]\n']);
  });

  test.each([[{ host: "h", to: "x" }], [{ host: ["h"] }], [{ force: true, safe: true }], [{ hots: 1 }]])(
    "writes nothing of %j",
    async (settings) => {
      const { run, text } = program({ [FILE]: "" });
      expect([(await run(["login", JSON.stringify(settings)])).exitCode, text()]).toEqual([2, ""]);
    },
  );

  test.each([{}, { files: ["~/c.toml"] }])("fails without a home, with %j", async (options) => {
    expect(await program({}, options).run(["login", '{"host":"h"}'], { env: {} })).toMatchObject({
      exitCode: 1,
      stderr: expect.stringContaining("no home folder"),
    });
  });
});

describe("loaders", () => {
  const loaders = { ".ts": async (path) => JSON.parse(readFileSync(path, "utf8")) };

  test("read a project's file as a table, and set never writes one", async () => {
    const { run, cwd } = program(
      { "myapp.config.ts": '{"token":"t","db":{"port":1},"serve":{"file":["a"]}}' },
      { loaders },
    );
    expect((await run("db migrate")).result).toMatchObject({ flags: { port: 1 } });
    expect((await run("serve")).result).toMatchObject({ args: [[join(cwd, "a")]] });
    expect(await run("config set host h --config myapp.config.ts")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("is code"),
    });
  });

  test.each([
    ["[]", "plain object"],
    ["{", "JSON"],
    ['{"db":{"port":"x"}}', "--port"],
  ])("a file of %s names the file", async (text, cause) => {
    const { stderr } = await program({ "myapp.config.ts": text }, { loaders }).run("db migrate");
    expect([stderr.includes(cause), stderr.includes("~/myapp.config.ts")]).toEqual([true, true]);
  });
});

describe("completion", () => {
  test.each([
    ["config ", ["set", "unset", "get", "list", "path"]],
    ["config set db.migrate.t", ["db.migrate.tag", "db.migrate.to", "db.migrate.token"]],
    ["config get y", []],
    ["config set to ", ["up", "down"]],
    ["config set force t", ["true"]],
    ["switch web ", ["web:stored"]],
    ["switch --token typed web ", ["web:typed"]],
    ["--config other.toml switch web ", ["web:other"]],
    ["--config - switch web ", []],
  ])("%j offers %j", async (line, words) => {
    const { offers, calls } = program({
      [FILE]: 'token = "stored"\nwait = "bad"\nhook = "h"',
      "other.toml": 'token = "other"',
    });
    expect([await offers(line), calls]).toEqual([words, []]);
  });

  test("shows the error of a complete only under CMDRULE_DEBUG", async () => {
    const stderrWith = async (env) =>
      (await program({ [FILE]: "=" }, {}, env).run(["__complete", "--", "fish", "", "myapp switch web "])).stderr;
    expect([await stderrWith({}), await stderrWith({ CMDRULE_DEBUG: "1" })]).toEqual([
      "",
      expect.stringContaining("cannot read the config file"),
    ]);
  });
});

test.each([
  ["c.toml", 'host =\u00a0"a"', "line 1: it has a no-break space"],
  ["c.toml", 'x = "\u00a0"\nhost\u00a0= "a"', "line 2: it has a no-break space"],
  ["c.json", '{\n"host":\u00a0"a"}', "line 2: it has a no-break space"],
  ["c.yaml", "host:\u00a0a", "line 1: it has a no-break space"],
  ["c.yaml", "x: 1\nhost:\u00a0a\ny: 2", "line 2: it has a no-break space"],
  ["c.json", "```json\n{}\n```", "line 1: this is the fence of a Markdown"],
  ["c.toml", "x = 1\n```", "line 2: this is the fence of a Markdown"],
  ["c.yaml", "```yaml\nx: 1\n```", "line 1: this is the fence of a Markdown"],
])("%s with %j names what was pasted", async (name, text, cause) => {
  expect((await program({ [name]: text }).run(`serve --config ${name}`)).stderr).toContain(cause);
});

test("a run gets from a stored setting what the same words give on the command line", async () => {
  const odd = fc.constantFrom(
    "007",
    "no",
    "1e3",
    "true",
    "null",
    "~",
    "a b",
    "-x",
    "é😀",
    "a\nb",
    "#c",
    ": d",
    "'\"\\",
    "1.10",
    "[x]",
    "\x7f\u2028",
    "2024-01-02",
  );
  const text = fc.oneof(odd, fc.string({ minLength: 1, maxLength: 5 }));
  const path = fc.constantFrom("a/b", "../c", "~/d", "/e", "-");
  const int = fc.oneof(fc.integer().map(String), fc.constantFrom("007", "0x1f", "1_000"));
  const one = (word) => word.map((only) => [only]);
  const many = (word) => fc.array(word, { minLength: 1, maxLength: 3 });
  const pairs = (word) =>
    many(fc.tuple(fc.constantFrom("a", "B.c", "__proto__", "1", "x y"), word).map((pair) => pair.join("=")));
  const kinds = [
    [types.string, one(fc.oneof(text, fc.constant("")))],
    [types.int, one(int)],
    [types.bigint, one(fc.bigInt().map(String))],
    [types.number, one(fc.oneof(fc.double({ noNaN: true, noDefaultInfinity: true }).map(String), fc.constant("-0")))],
    [types.bool, one(fc.constantFrom("yes", "0", "true"))],
    [types.duration, one(fc.constantFrom("90s", "1h5m"))],
    [types.url, one(fc.constant("https://example.com/a b"))],
    [types.path, one(path)],
    [
      types.json,
      one(
        fc
          .jsonValue({ maxDepth: 2 })
          .filter((value) => !/\d{15}|e\+/.test(JSON.stringify(value)))
          .map((value) => JSON.stringify(value)),
      ),
    ],
    [types.choice("no", "007"), one(fc.constantFrom("no", "007"))],
    [{ name: "near", parse: (word, { cwd }) => resolve(cwd, word) }, one(fc.constantFrom("a", "../b"))],
    [(word) => `<${word}>`, one(text)],
    [types.list(types.string), many(text)],
    [types.list(types.path), many(path)],
    [types.list(types.int, { separator: "," }), many(many(int).map(String))],
    [types.map(types.string), pairs(text)],
    [types.map(types.path), pairs(path)],
    [types.map(types.list(types.int)), pairs(int)],
    [types.map(types.duration), pairs(fc.constant("5m"))],
  ] as const;
  const cases = fc.oneof(...kinds.map(([type, words]) => fc.tuple(fc.constant(type), words, words)));
  const property = fc.asyncProperty(
    cases,
    fc.constantFrom("json", "toml", "yaml"),
    fc.constantFrom("v", "a.b.v"),
    async ([type, earlier, words], format, key) => {
      const cwd = folder();
      const app = newApp({ style: "gnu" })
        .rule(
          echo((fs) => fs.flag(type, "v", undefined, "")),
          "a b",
        )
        .plugin(config({ commands: true, files: [`deep/c.${format}`] }));
      const run = (argv) => app.invoke(argv, { cwd, env: { HOME: cwd } });
      const typed = await run(["a", "b", ...words.map((word) => `--v=${word}`)]);
      for (const value of [earlier, words])
        expect(await run(["config", "set", key, "--", ...value])).toMatchObject({ exitCode: 0, stderr: "" });
      expect(await run(["a", "b"])).toMatchObject({ stderr: "", exitCode: 0 });
      expect((await run(["a", "b"])).result).toEqual(typed.result);
      await run(["config", "unset", key]);
      expect(await run(["a", "b"])).toMatchObject({ stderr: "", result: expect.objectContaining({ flags: {} }) });
    },
  );
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 200),
  });
}, 600_000);

describe("a word after a secret's key", () => {
  const backend = types.variant({ pg: { flags: (keys) => ({ pass: keys.string("pass", "", "", { secret: true }) }) } });
  const app = newApp({ style: "gnu" })
    .rule(
      echo((fs) => {
        fs.string("token", "", "", { secret: true });
        fs.int("pin", 0, "", { secret: true });
        fs.flag(types.map(types.string), "header", {}, "", { secret: true });
        fs.flag(backend, "backend", undefined, "");
        fs.string("host", "", "");
      }),
      "a",
    )
    .rule(
      echo((fs) => fs.bool("pin", false, "")),
      "b",
    )
    .rule(
      doing((context) => runCommand(context, "config set token -Zq9")),
      "login",
    )
    .plugin(config({ commands: true }))
    .plugin(output());
  const run = (line) => app.invoke(line, { env: { HOME: folder() } });

  test.each([
    "config set token -Zq9",
    "config set token --Zq9=1 --json",
    "config set token -oZq9",
    "config set tokn -Zq9",
    "config set header.X-Key -Zq9",
    "config set token=Zq9 x",
    "config set token:Zq9 x",
    "config set pin 1Zq9",
    "config set pin 99",
    "config set backend pg,pass=a,Zq9",
    "config get token Zq9",
    "config unset token Zq9",
    "config sett token -Zq9",
    "login",
  ])("is in no message for %s", async (line) => {
    const { exitCode, stderr, error } = await run(line);
    expect([exitCode, `${stderr} ${inspect(error).replace(/^ +at .*/gm, "")}`]).toEqual([
      2,
      expect.not.stringMatching(/Zq9|99/),
    ]);
  });

  test("is stored behind two dashes, as the message says, and another key's word is shown", async () => {
    expect((await run("config set token -Zq9")).stderr).toContain('put "--" before');
    expect((await run("config set token -- -Zq9")).exitCode).toBe(0);
    expect((await run("config set host -Zq9")).stderr).toContain("unknown flag -Zq9");
    expect((await run("config sett token Zq9")).stderr).toContain('Did you mean "set"?');
  });
});
