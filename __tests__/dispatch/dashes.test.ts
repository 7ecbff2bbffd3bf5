import { Arg, FlagSet, lazy, Rest, types } from "cmdrule";
import { argvOf } from "../../src/plugins/mcp/argv.js";
import { flatten } from "../../src/plugins/input-schema.js";
import { echo, holder, newApp, refused } from "../support/programs.js";

class Clone {
  run(@Arg() repo: string, @Rest() dirs: string[], @Rest(types.int) args: number[]) {
    return { args: [repo, dirs, args] };
  }
}

const verbose = (fs) => fs.bool("v", false, "");
const app = newApp()
  .root(holder(verbose))
  .rule(echo(), "clone", "<repo> [<dir>] [-- <arg>...]")
  .rule(Clone, "typed", "<repo> [<dir>...] [-- <arg>...]")
  .rule(echo(), "exec", "[<name>] -- <cmd>...", { interspersed: false })
  .rule(echo(), "pass", "[<word>...] [-- <arg>...]", { keepUnknown: true })
  .rule(
    echo((fs) => fs.bool("own", false, "")),
    "raw",
    "[<word>...]",
    { raw: true },
  );

test.each([
  ["clone r", ["r", undefined, []]],
  ["clone r -- a -v -- b", ["r", undefined, ["a", "-v", "--", "b"]]],
  ["clone r d -v --", ["r", "d", []]],
  ["typed r a b -- 1 -2", ["r", ["a", "b"], [1, -2]]],
  ["exec -- ls", [undefined, ["ls"]]],
  ["exec box -- ls -- x", ["box", ["ls", "--", "x"]]],
  ["pass -x a -- -y", [["-x", "a"], ["-y"]]],
  ["raw -h -- -v -own", [["-h", "--", "-v", "-own"]]],
  ["-v raw", [[]]],
])("%s", async (line, args) => expect((await app.invoke(line)).result).toMatchObject({ args }));

test.each([
  ["clone -- r", "missing-argument", "<repo>"],
  ["clone r d e", "extra-argument", '"e"'],
  ["exec box", "missing-argument", '<cmd> after "--"'],
])("%s is %s", async (line, code, text) => expect(await app.invoke(line)).toMatchObject(refused(code, text)));

test.each(["--", "[--", "-- <a>... <b>", "<a> -- <a>...", "[-- <a>..."])("the usage string %j is refused", (usage) => {
  expect(() => newApp().rule(echo(), "go", usage)).toThrow(/usage string|two arguments/);
});

test("help shows where the -- goes, and a raw command still has a page", async () => {
  expect((await app.invoke("help clone")).stdout).toContain("\n  [-- <arg>...]\n");
  expect((await app.invoke("-h raw")).stdout).toMatch(/^Usage: myapp raw/);
});

test("a raw default command takes a flag that nothing above it declares", async () => {
  const wrapper = newApp().rule(echo(), "git", "[<word>...]", { raw: true, default: true }).rule(echo(), "own");
  expect(await wrapper.parse("-C own log")).toMatchObject({ path: ["git"], args: ["-C", "own", "log"] });
});

test.each([
  ["a -- b", 1],
  ["-- a", 0],
  ["a b", undefined],
])("a FlagSet's dashAt for %s", (line, dashAt) => {
  const fs = new FlagSet();
  fs.parse(["--"]);
  fs.parse(line.split(" "));
  expect(fs.dashAt).toBe(dashAt);
});

describe("a tool's call", () => {
  const lineFor = async (name, input) =>
    argvOf(
      flatten(await app.describe()).find(({ command }) => command.name === name)!,
      input,
    );

  test.each([
    ["clone", { repo: "r", arg: ["-v", "--"], v: true }, ["r", undefined, ["-v", "--"]]],
    ["exec", { name: "-5", cmd: ["-h"], v: true }, ["-5", ["-h"]]],
    ["raw", { word: ["--", "-h"], v: true }, [["--", "-h"]]],
  ])("reaches %s as it was given", async (path, input, args) => {
    expect((await app.invoke(await lineFor(path, input))).result).toEqual({ path, args, flags: { v: true } });
  });

  test("is refused if an argument before the -- would be a flag", async () => {
    await expect(lineFor("clone", { repo: "-v" })).rejects.toThrow("would be read as a flag");
  });
});

describe("earlyFlags", () => {
  const loaded: string[] = [];
  const command = (name, declare) => lazy(async () => (loaded.push(name), echo(declare)));
  const early = () =>
    newApp({ earlyFlags: true, style: "gnu" })
      .root(holder(verbose))
      .rule(
        command("build", (fs) => [fs.string("out", "", ""), fs.bool("d", false, "")]),
        "build",
        "[<file>...]",
        { default: true },
      )
      .rule(
        command("migrate", (fs) => [
          fs.string("source", "", "", { short: "s" }),
          fs.bool("out", false, ""),
          fs.strings("tag", [], "", { greedy: true }),
        ]),
        "migrate",
        "[<to>]",
      )
      .rule(
        command("seed", (fs) => fs.bool("s", false, "")),
        "seed",
        "[<to>]",
        { aliases: ["sd"] },
      )
      .rule(
        command("up", (fs) => fs.int("steps", 0, "")),
        "db up",
      )
      .rule(
        command("other", () => {}),
        "other",
      );

  test.each([
    ["-s db.ts -v migrate 2", "migrate", { source: "db.ts", v: true }, ["build", "migrate"]],
    ["-s other migrate", "migrate", { source: "other" }, ["build", "other", "migrate"]],
    ["--tag a b migrate", "migrate", { tag: ["a", "b"] }, ["build", "migrate"]],
    ["-s sd", "seed", { s: true }, ["build", "seed"]],
    ["--steps 1 db -v up", "db up", { steps: 1, v: true }, ["build", "up"]],
    ["--out seed", "build", { out: "seed" }, ["build", "seed"]],
    ["-d file", "build", { d: true }, ["build"]],
  ])("%s", async (line, path, flags, modules) => {
    loaded.length = 0;
    expect((await early().invoke(line)).result).toMatchObject({ path, flags });
    expect(loaded).toEqual(modules);
  });

  test.each([
    ["--out migrate", "conflict", '"build" or "migrate"'],
    ["-s seed migrate", "conflict", '"seed" or "migrate"'],
    ["-d migrate", "unknown-flag", "-d"],
    ["--nosuch migrate", "unknown-flag", "--nosuch"],
  ])("%s is %s", async (line, code, text) => expect(await early().invoke(line)).toMatchObject(refused(code, text)));

  test("help is that of the command", async () => {
    expect((await early().invoke("-s x -h migrate")).stdout).toMatch(/^Usage: myapp migrate/);
  });
});
