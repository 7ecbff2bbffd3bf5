import { lazy, types } from "cmdrule";
import { config } from "cmdrule/plugins";
import { join } from "node:path";
import { echo, holder, newApp, refused } from "../support/programs.js";
import { folder } from "../support/files.js";

const Migrate = echo((fs) => {
  fs.bool("dry-run", false, "");
  fs.bool("color", false, "", { aliases: ["colour"] });
  fs.int("port", 8080, "");
  fs.string("name", "", "");
  fs.string("db.host", "", "");
  fs.strings("tag", ["base"], "");
  fs.flag(types.path, "out", undefined, "");
  fs.bigint("id", 0n, "");
});

const program = (options?) =>
  newApp({ envPrefix: "MYAPP" })
    .root(holder((fs) => fs.bool("verbose", false, "")))
    .rule(Migrate, "db migrate")
    .rule(
      echo((fs) => fs.string("token", undefined, "", { required: true })),
      "login",
    )
    .plugin(config(options));

async function read(name: string, content: string | Buffer, line = "db migrate", { env = {}, app = program() } = {}) {
  const cwd = folder({ [`etc/${name}`]: content });
  const ending = await app.invoke(`-config etc/${name} ${line}`, { cwd, env });
  return { ...ending, cwd, flags: (ending.result as { flags: Record<string, unknown> })?.flags ?? {} };
}

/** Runs a table whose rows give the same file in each format that can express it. */
function inEachFormat(
  rows: [title: string, files: Record<string, string>, check: (name: string, text: string) => Promise<void>][],
) {
  const cases = rows.flatMap(([title, files, check]) =>
    Object.entries(files).map(([format, text]) => ({ title, format, text, check })),
  );
  test.each(cases)("$title, in $format", ({ format, text, check }) => check(`c.${format}`, text));
}

const gives = (flags, line?, env?) => async (name, text) => {
  const {
    flags: { config: _file, ...found },
    stderr,
  } = await read(name, text, line, { env });
  expect([found, stderr]).toEqual([flags, ""]);
};

const fails = (code, cause) => async (name, text) => {
  const ending = await read(name, text);
  expect(ending).toMatchObject(refused(code, cause));
  expect(ending.stderr).toContain(join(ending.cwd, "etc", name));
};

const one = (key: string, value: string) => ({
  json: `{"${key}": ${value}}`,
  toml: `"${key}" = ${value}`,
  yaml: `${key}: ${value}`,
});
const nested = (depth: number) => "[".repeat(depth) + "]".repeat(depth);

inEachFormat([
  ...["dry-run", "dryRun", "dry_run", "DRY_RUN"].map(
    (key) => [key, one(key, "true"), gives({ "dry-run": true })] as never,
  ),
  ["an alias", one("colour", "true"), gives({ color: true })],
  [
    "two spellings",
    {
      json: '{"dryRun": true, "dry_run": true}',
      toml: "dryRun = true\ndry_run = true",
      yaml: "dryRun: true\ndry_run: true",
    },
    fails("invalid-value", '"dry_run" is set twice, also as "dryRun"'),
  ],
  ["a repeated key", { json: '{"port": 1, "port": 2}', yaml: "port: 1\nport: 2" }, fails("invalid-value", "set twice")],
  ["a name and its alias", { yaml: "color: true\ncolour: false" }, fails("invalid-value", "are one flag")],
  ["a number", one("port", "9000"), gives({ port: 9000 })],
  ["a quoted number", one("port", '"9000"'), gives({ port: 9000 })],
  ["a long number", one("id", "1234567890123456789"), gives({ id: 1234567890123456789n })],
  ["yes", one("color", '"yes"'), gives({ color: true })],
  ["one value for a list", one("tag", '"a,b"'), gives({ tag: ["a,b"] })],
  ["an empty list", one("tag", "[]"), gives({ tag: [] })],
  ["1.10 for a string", one("name", "1.10"), gives({ name: "1.10" })],
  ["0x10 for a string", { toml: "name = 0x10", yaml: "name: 0x10" }, gives({ name: "0x10" })],
  ["007 for a string", { yaml: "name: 007" }, gives({ name: "007" })],
  ["no for a string", { yaml: "name: no", yml: "%YAML 1.1\n---\nname: no" }, gives({ name: "no" })],
  ["a date for a string", { yaml: "name: 2024-01-02", toml: "name = 2024-01-02" }, gives({ name: "2024-01-02" })],
  ["a number spelled two ways", { toml: "name = 1.10 # was 1.1" }, gives({ name: "1.10" })],
  ["bare text", { toml: "name = no", json: '{"name": 007}' }, fails("invalid-value", "line 1: ")],
  ["null", { json: '{"port": null}', yaml: "port: null", yml: "port:" }, gives({})],
  ["an empty value", one("port", '""'), gives({})],
  ["an empty file", { json: "", jsonc: "// nothing", toml: "", yaml: "# nothing\n" }, gives({})],
  [
    "a table for a dotted flag",
    { json: '{"db": {"host": "h"}}', toml: '[db]\nhost = "h"', yaml: "db:\n  host: h" },
    gives({ "db.host": "h" }),
  ],
  [
    "the deepest table wins",
    {
      json: '{"db": {"migrate": {"port": 3}, "port": 2, "name": "db"}, "port": 1, "verbose": true, "login": {"token": "t"}}',
      toml: 'port = 1\nverbose = true\n[db]\nport = 2\nname = "db"\n[db.migrate]\nport = 3',
      yaml: "port: 1\nverbose: true\ndb:\n  migrate: {port: 3}\n  port: 2\n  name: db",
    },
    gives({ port: 3, name: "db", verbose: true }),
  ],
  [
    "anchors and merges",
    { yaml: "login: &a {verbose: true}\ndb:\n  <<: *a\n  port: &p 5\n  name: *p" },
    gives({ verbose: true, port: 5, name: "5" }),
  ],
  ["comments and a trailing comma", { json: '{/* a */ "port": 1, // b\n}', JSON: '{"port": 1}' }, gives({ port: 1 })],
  ["-no-color over config", one("color", "true"), gives({ color: false }, "db migrate -no-color")],
  ["-tag over a list", one("tag", '["a", "b"]'), gives({ tag: ["x"] }, "db migrate -tag x")],
  ["a variable over config", one("port", '"bad"'), gives({ port: 1 }, "db migrate", { MYAPP_PORT: "1" })],
  ["a required flag", one("token", '"t"'), gives({ token: "t" }, "login")],
  ["a bad value", one("port", '"x"'), fails("invalid-value", '"x" for -port (from ')],
  ["a list for one value", one("port", "[1]"), fails("invalid-value", "takes one value")],
  ["a list in a list", one("tag", '[["a"]]'), fails("invalid-value", "only plain values")],
  [
    "a table for one value",
    { json: '{"port": {"a": 1}}', toml: "port.a = 1", yaml: "port: {a: 1}" },
    fails("invalid-value", "not a table"),
  ],
  ["no table at all", { json: "[1]", yaml: "text" }, fails("invalid-value", "keys and values")],
  [
    "bad syntax",
    { json: '{\n"port" 1}', toml: "port = 1\nname = ", yaml: "port: 1\nname: a: b" },
    fails("invalid-value", "line 2: "),
  ],
  [
    "text that YAML reads as syntax",
    { yaml: "name: !important", yml: "name: *.txt" },
    fails("invalid-value", "needs quotes"),
  ],
  ["a file that is code", { js: "export default {}" }, fails("invalid-value", "must end in .json")],
  ["65 levels", one("tag", nested(64)), fails("limit", "64 levels")],
  ["64 levels", one("tag", nested(63)), fails("invalid-value", "only plain values")],
  ["a cycle", { yaml: "a: &a [*a]" }, fails("limit", "cannot read")],
]);

test("a flag typed with its default value still wins, from argv", async () => {
  const app = program().use(({ lookup }) =>
    ["port", "name"].map((name) => [lookup(name)?.value, lookup(name)?.source]),
  );
  const { result } = await read("c.toml", 'port = 9000\nname = "a"', "db migrate -port 8080", { app });
  expect(result).toEqual([
    [8080, "argv"],
    ["a", "config"],
  ]);
});

describe.each(["json", "toml", "yaml"])("%s", (format) => {
  const name = `c.${format}`;
  const text = `\r\n${one("name", '"é日本"')[format]}\r\n`;

  test.each([
    ["a byte-order mark", Buffer.from(`\ufeff${text}`)],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
    ["UTF-16 with no mark", Buffer.from(text, "utf16le")],
  ])("with CRLF and %s reads like the clean file", (_name, bytes) => gives({ name: "é日本" })(name, bytes));

  test("bytes that are not text are refused", async () => {
    await fails("invalid-value", "save it as UTF-8")(name, Buffer.from(text, "latin1"));
    await fails("invalid-value", "save it as UTF-8")(name, Buffer.alloc(9));
  });

  test("a relative path starts at the file's folder", async () => {
    const { flags, cwd } = await read(name, one("out", '"a/b"')[format]);
    expect(flags.out).toBe(join(cwd, "etc/a/b"));
  });

  test("an unknown key warns, with a suggestion", async () => {
    const { exitCode, stderr, cwd } = await read(name, one("prot", "1")[format]);
    expect([exitCode, stderr]).toEqual([
      0,
      `myapp: warning: no command has the setting "prot" in ${cwd}/etc/${name}. Did you mean "port"?\n`,
    ]);
  });

  test("__proto__ is an unknown key", async () => {
    const { flags, stderr } = await read(
      name,
      one("__proto__", format === "toml" ? "{ port = 1 }" : '{"port": 1}')[format],
    );
    expect([flags.port, {}["port"]]).toEqual([undefined, undefined]);
    expect(stderr).toContain('"__proto__.port"');
  });

  test("a syntax error does not quote the file, which may hold a secret", async () => {
    const { exitCode, stderr } = await read(name, one("token", '"hunter2" hunter2')[format]);
    expect([exitCode, stderr.includes("hunter2")]).toEqual([2, false]);
  });

  test("help works beside a broken file", async () => {
    for (const line of ["help", "db migrate -h", "version"])
      expect(await read(name, "{{", line)).toMatchObject({ exitCode: 0, stderr: "" });
  });
});

test("there is no warning where a lazy command that is not loaded could own the key", async () => {
  const app = program().rule(
    lazy(() => Promise.reject(new Error("loaded"))),
    "sync",
  );
  const { exitCode, stderr } = await read("c.toml", "a = 1\n[sync]\nb = 1\n[login]\nc = 1", "db migrate", { app });
  expect([exitCode, stderr.match(/line \d+/g)]).toEqual([0, ["line 5"]]);
});

describe("finding the file", () => {
  const cwd = folder({
    "config.json": '{"name": "cwd"}',
    "xdg/myapp/config.yml": "name: xdg",
    "home/.config/myapp/config.toml": 'name = "home"',
    "home/.config/myapp/config.yaml": "name: second",
  });
  const HOME = join(cwd, "home");

  test.each([
    [undefined, { HOME, XDG_CONFIG_HOME: join(cwd, "xdg") }, "xdg"],
    [undefined, { HOME, XDG_CONFIG_HOME: "xdg" }, "home"],
    [undefined, {}, undefined],
    [["none.toml", "config.json"], { HOME }, "cwd"],
    [["~/.config/myapp/config.yaml"], { HOME }, "second"],
  ])("files %j, case %#", async (files, env, name) => {
    const { result } = await program({ files }).invoke("db migrate", { cwd, env });
    expect(result).toEqual({ path: "db migrate", args: [], flags: { name } });
  });

  test.each([
    ["none.toml", "there is no such file"],
    ["xdg", "it is a folder"],
  ])("-config %s", async (file, cause) => {
    expect(await program().invoke(`db migrate -config ${file}`, { cwd })).toMatchObject(
      refused("invalid-value", `${join(cwd, file)}: ${cause}`),
    );
  });
});
