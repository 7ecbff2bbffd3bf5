import { types } from "cmdrule";
import { config, renderDocs } from "cmdrule/plugins";
import { join } from "node:path";
import { comparePrograms } from "../../src/bin/diff/commands.js";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp } from "../support/programs.js";

/** The flags that were set, from a line, an environment and a config file. */
async function given(declare, { line = "", env = {}, file = "", name = "c.toml", options = {} }) {
  const app = newApp({ envPrefix: "APP" }).root(echo(declare)).plugin(config(options));
  const cwd = folder({ [name]: file });
  const { result, stderr } = await app.invoke(`${line} -config ${name}`, { env, cwd });
  const { config: _named, ...flags } = (result as { flags?: Record<string, unknown> })?.flags ?? {};
  return stderr ? { ...flags, stderr: stderr.replaceAll(cwd, "") } : flags;
}

const x =
  (type, options = {}) =>
  (fs) =>
    fs.flag(type, "x", undefined, "", options);
const { list, map, string } = types;

test.each([
  [list(string), {}, " a.test, b.test ,c ", [" a.test", "b.test", "c "]],
  [list(string), {}, "a,,b, ", ["a", "", "b"]],
  [list(string, { separator: "," }), {}, "a, b,", ["a", "b"]],
  [list(string, { separator: ";" }), {}, "a, b; c;", ["a, b", " c", ""]],
  [map(types.int), {}, "a=1, b=2,", { a: 1, b: 2 }],
  [string, { negated: false }, "false", false],
  [string, { implicit: true }, "TRUE", true],
  [string, {}, "false", "false"],
  [types.choice("false", "auto"), { negated: false }, "false", "false"],
  [types.duration, {}, "1w2d1h", (9 * 24 + 1) * 3_600_000],
])("a variable, case %#", async (type, options, text, value) => {
  expect(await given(x(type, options), { env: { APP_X: text } })).toEqual({ x: value });
});

test.each([
  [list(map(string)), 'x = ["a=1", "b=2"]', "-x a=1 -x b=2", [{ a: "1" }, { b: "2" }]],
  [list(map(string)), "x = [{ a = 1 }, { b = 2 }]", "-x a=1 -x b=2", [{ a: "1" }, { b: "2" }]],
  [map(list(string)), 'x = { k = ["a", "b"] }', "-x k=a -x k=b", { k: ["a", "b"] }],
  [map(list(string, { separator: "+" })), 'x = { k = ["b", "c"] }', "-x k=a -x k=b+c", { k: ["b", "c"] }],
  [string, "x = 2026-01-31", "-x 2026-01-31", "2026-01-31"],
  [
    list(string),
    "x = [1979-05-27 07:32:00Z, 07:32:00] # a",
    "-x '1979-05-27 07:32:00Z' -x 07:32:00",
    ["1979-05-27 07:32:00Z", "07:32:00"],
  ],
])("a file gives what the line gives, case %#", async (type, file, line, value) => {
  expect([await given(x(type), { file }), await given(x(type), { line })]).toEqual([{ x: value }, { x: value }]);
});

describe("flags whose names differ only in case", () => {
  const declare = (fs) => ["d", "D", "dry-run", "dryRun"].map((name) => fs.bool(name, false, ""));

  test("each take the key that is spelled as they are", async () => {
    expect(await given(declare, { file: "d = true" })).toEqual({ d: true });
    expect(await given(declare, { file: "d = false\nD = true" })).toEqual({ d: false, D: true });
  });

  test("take neither a key nor a variable that fits both", async () => {
    expect(await given(declare, { file: "dry_run = true" })).toEqual({
      stderr: expect.stringMatching(/^.*fits both -dry-run and -dryRun.*\n$/),
    });
    expect(await given(declare, { env: { APP_D: "1" } })).toEqual({
      stderr: "myapp: warning: ignoring APP_D, which fits both -d and -D\n",
    });
  });
});

test.each([
  ["package.json", '{ "name": "pkg", "myapp": { "port": 1 } }', true, { port: 1 }],
  ["package.json", '{ "name": "pkg" }', true, { name: "pkg" }],
  ["pyproject.toml", "[tool.myapp]\nport = 2", [{ file: "pyproject.toml", key: "tool.myapp" }], { port: 2 }],
])("-config %s reads the table that the search would, case %#", async (name, file, project, flags) => {
  const declare = (fs) => [fs.string("name", "", ""), fs.int("port", 0, "")];
  expect(await given(declare, { name, file, options: { project } })).toEqual(flags);
});

test("a default that run changes is fresh for the next dispatch", async () => {
  const initial = { tags: [] };
  const Push = doing(({ lookup }) => String((lookup("x")!.value as { tags: number[] }).tags.push(1)));
  const app = newApp()
    .root(holder((fs) => fs.flag(types.json, "x", initial, "")))
    .rule(Push, "push");
  expect([(await app.invoke("push")).result, (await app.invoke("push")).result]).toEqual(["1", "1"]);
});

test("the strict check reports a path's default that starts with a tilde", async () => {
  const app = newApp().root(echo((fs) => fs.flag(types.path, "file", join("~", "tasks.json"), "")));
  await expect(app.check({ strict: true })).rejects.toThrow("os.homedir()");
});

test("a flag that the line turns off silences the lower sources of those that need it", async () => {
  const declare = (fs) => {
    const [auth, user, realm] = [fs.bool("auth", false, ""), fs.string("user", "", ""), fs.string("realm", "", "")];
    fs.requires(user, auth);
    fs.requires(realm, user);
  };
  expect(await given(declare, { line: "-no-auth", file: 'auth = true\nuser = "a"', env: { APP_REALM: "r" } })).toEqual({
    auth: false,
  });
  expect(await given(declare, { line: "-no-auth -user a" })).toEqual({
    stderr: expect.stringContaining("also needs -auth"),
  });
  expect(await given(declare, { file: 'auth = false\nuser = "a"' })).toEqual({
    stderr: expect.stringContaining("also needs -auth"),
  });
});

test("diff calls a new flag that takes over a bundle breaking", async () => {
  const described = (style, ...names) =>
    newApp({ style })
      .root(echo((fs) => ["r", "m", ...names].map((name) => fs.bool(name, false, ""))))
      .describe();
  const breaking = async (style, name) =>
    comparePrograms(await described(style), await described(style, name)).breaking.map(({ subject }) => subject);
  expect([await breaking("go", "rm"), await breaking("go", "rx"), await breaking("gnu", "rm")]).toEqual([
    ["-rm"],
    [],
    [],
  ]);
});

describe("an author's text", () => {
  const BOLD = "\x1b[1mBold\x1b[0m";
  const app = newApp()
    .rule(
      echo((fs) => fs.string("x", BOLD, BOLD), `\n    ${BOLD} \x1b[2J.\n\n    More:\n      indented\n  `),
      "go",
    )
    .rule(echo(), "secret one", "", { hidden: true });

  test("keeps its colours only where colour is on, and a value never does", async () => {
    const plain = (await app.invoke("help go")).stdout;
    expect(plain).toContain("\nBold \\x1b[2J.\n\nMore:\n  indented\n");
    expect(plain).toContain("Bold (default: \\x1b[1mBold\\x1b[0m)");
    expect((await app.invoke("help go", { env: { FORCE_COLOR: "1" } })).stdout).toContain(`${BOLD} (default: \\x1b[1m`);
    const description = await app.describe();
    expect(description.commands[2].flags[0].description).toBe("Bold");
    expect(renderDocs(description, "md")).toContain("\nBold ");
  });

  test("leaves out a group whose commands are all hidden", async () => {
    expect((await app.invoke("help")).stdout).not.toContain("secret");
    expect((await app.invoke("secret one")).exitCode).toBe(0);
  });
});
