import { Arg, FlagSet, Rest, types } from "cmdrule";
import { argvOf } from "../../src/plugins/mcp/argv.js";
import { flatten } from "../../src/plugins/shared/scope.js";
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
