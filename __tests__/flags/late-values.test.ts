// The types that wait, and the options that let a program keep the command lines of another library.
import { Arg, FlagSet, Rest, types } from "cmdrule";
import { fromFunctions } from "cmdrule/functions";
import { completion, config, renderDocs } from "cmdrule/plugins";
import { truncateSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { folder } from "../support/files.js";
import { echo, holder, newApp, refused } from "../support/programs.js";

const withFlags = (declare, usage = "[<word>...]", options = {}) =>
  newApp().rule(echo(declare), "go", usage, options).plugin(config());

test.each([
  ["<src>... <dest>", "a b c", [["a", "b"], "c"]],
  ["[<src>...] <dest>", "c", [[], "c"]],
  ["[<from>] <to>", "b", [undefined, "b"]],
  ["[<from>] <to>", "a b", ["a", "b"]],
  ["[<a>] <b> [<c>] [-- <d>...]", "1 2 -- 3", ["1", "2", undefined, ["3"]]],
])("%s fills its required words first from %j", async (usage, line, args) => {
  expect((await withFlags(() => {}, usage).invoke(`go ${line}`)).result).toMatchObject({ args });
});

test("a repeated word before a required one has its own type, and needs its word", async () => {
  const app = withFlags(() => {}, "<n>... <dest>", { params: [Rest(types.int), Arg()] });
  expect((await app.invoke("go 1 2 x")).result).toMatchObject({ args: [[1, 2], "x"] });
  expect(await app.invoke("go 1")).toMatchObject(refused("missing-argument", "<dest>"));
});

test.each([
  ["go -args -u", { args: "-u" }, []],
  ["-env go go", { env: "go" }, []],
  ["-env -u go", { env: true, u: true }, []],
  ["go -branch=main next -u x", { branch: ["main", "next"], u: true }, ["x"]],
  ["go -meta 'A, B ,C'", { meta: ["A", "B", "C"] }, []],
  ["go -port 65535", { port: 65535 }, []],
])("%s", async (line, flags, words) => {
  const app = withFlags((fs) => {
    fs.string("args", "", "", { verbatim: true });
    fs.strings("branch", [], "", { greedy: true, greedyAfterEquals: true });
    fs.flag(types.list(types.string, { separator: ",", trim: true }), "meta", [], "");
    fs.flag(types.range(1, 65535), "port", 80, "");
  }).root(holder((fs) => [fs.bool("u", false, ""), fs.string("env", false, "", { verbatim: true, implicit: true })]));
  expect((await app.invoke(line)).result).toEqual({ path: "go", flags, args: [words] });
});

test("messages, help and schemas state a range", async () => {
  const app = withFlags((fs) => [
    fs.flag(types.range(1, 9), "level", 1, ""),
    fs.flag(types.range(0), "retries", 0, ""),
  ]);
  expect(await app.invoke("go -level 10")).toMatchObject(refused("invalid-value", "from 1 to 9"));
  expect((await app.invoke("help go")).stdout).toMatch(/from 1 to 9[^]*0 or more/);
  const { inputSchema } = JSON.parse(renderDocs(await app.describe(), "json")).commands.find(
    ({ name }) => name === "go",
  );
  expect(inputSchema.properties.level).toMatchObject({ type: "integer", minimum: 1, maximum: 9 });
  expect(() => types.range(2, 1)).toThrow("the smaller first");
});

describe("configArguments", () => {
  const cwd = folder({ "in/c.toml": 'count = 2\n[go]\nspec = ["a", "b"]', "bad.toml": '\ncount = "x"' });
  const app = (configArguments) =>
    withFlags(() => {}, "<count> <spec>...", { configArguments, params: [Arg(types.int), Rest(types.path)] });

  test.each([
    ["", [2, [join(cwd, "in/a"), join(cwd, "in/b")]]],
    ["5 c", [5, [join(cwd, "c")]]],
  ])("the file gives what %j leaves out", async (line, args) => {
    expect(await app(true).invoke(`go -config in/c.toml ${line}`, { cwd })).toMatchObject({
      result: { args },
      stderr: "",
    });
  });

  test("a bad value names its line, and without the option no argument is read", async () => {
    expect(await app(true).invoke("go -config bad.toml", { cwd })).toMatchObject(
      refused("invalid-value", "bad.toml, line 2"),
    );
    expect(await app(false).invoke("go -config in/c.toml", { cwd })).toMatchObject(refused("missing-argument"));
  });

  test("is a function's option too", async () => {
    const go = Object.assign((count) => count, { configArguments: true });
    expect((await fromFunctions({ go }).invoke("go --config in/c.toml", { cwd })).result).toBe("2");
  });
});

describe("types.async", () => {
  const parse = jest.fn(async (text) =>
    text === "bad" ? Promise.reject(new Error("no such user")) : text.toUpperCase(),
  );
  const user = types.async(parse);
  const app = withFlags(
    (fs) => {
      fs.flag(user, "user", undefined, "", { env: "WHO" });
      fs.flag(types.list(user, { separator: "," }), "team", ["X"], "");
      fs.flag(types.map(user), "roles", {}, "");
      fs.flag(types.async(z.string().refine(async (text) => text === "ok", "not ok")), "checked", undefined, "");
    },
    "[<user>...]",
    { params: [Rest(user)] },
  ).plugin(completion());
  beforeEach(() => parse.mockClear());

  test("is awaited for the value that wins, in lists, maps and arguments too", async () => {
    const { result } = await app.invoke("go -user bad -user a -team b,c -team d -roles k=e -checked ok f", {
      env: { WHO: "bad" },
    });
    expect(result).toMatchObject({
      flags: { user: "A", team: ["B", "C", "D"], roles: { k: "E" }, checked: "ok" },
      args: [["F"]],
    });
    expect(parse).toHaveBeenCalledTimes(6);
  });

  test.each([
    ["-user bad", "-user: no such user"],
    ["-team a,bad,bad", "no such user"],
    ["bad", "<user>"],
    ["-checked no", "not ok"],
  ])("a rejection of %s is a usage error", async (line, text) =>
    expect(await app.invoke(`go ${line}`)).toMatchObject(refused("invalid-value", text)),
  );

  test("is not called for help or completion, and a FlagSet alone refuses it", async () => {
    await app.invoke("go -user a -help");
    await app.invoke(["__complete", "--", "fish", "", "myapp go -user a b "]);
    expect(parse).not.toHaveBeenCalled();
    expect(() => new FlagSet().flag(user, "user", undefined, "")).toThrow("must be awaited");
  });
});

describe("types.contents", () => {
  const cwd = folder({
    "notes.md": Buffer.from("\ufeffé\r\n", "utf16le"),
    huge: "",
    "in/c.toml": 'body = "own.md"',
    "in/own.md": "own",
  });
  truncateSync(join(cwd, "huge"), 64 * 2 ** 20 + 1);
  const app = withFlags((fs) => [fs.flag(types.contents, "body", "", ""), fs.flag(types.contents, "title", "", "")]);

  test.each([
    ["-body notes.md -title -", { body: "é\n", title: "{}" }],
    ["-config in/c.toml", { body: "own" }],
  ])("%s", async (line, flags) =>
    expect((await app.invoke(`go ${line}`, { cwd, stdin: "{}" })).result).toMatchObject({ flags }),
  );

  test.each([
    ["-body gone.md", "invalid-value", '"gone.md" for -body'],
    ["-body - -title -", "invalid-value", "stdin has been read already"],
    ["-config - -body -", "invalid-value", "stdin has been read already"],
    ["-body huge", "limit", "larger than 64 MB"],
  ])("%s is refused", async (line, code, text) =>
    expect(await app.invoke(`go ${line}`, { cwd, stdin: "{}" })).toMatchObject(refused(code, text)),
  );
});
