import { CommandError, describeFailure, runCommand, types, UsageError } from "cmdrule";
import { config, jsonOutput } from "cmdrule/plugins";
import { join } from "node:path";
import { folder } from "../support/files.js";
import { doing, echo, newApp } from "../support/programs.js";

const Deploy = echo((fs) => {
  fs.int("limit", 0, "", { short: "l" });
  fs.flag(types.choice("staging", "production"), "to", undefined, "");
  fs.flag(types.choice("staging"), "hidden", undefined, "", { secret: true });
  fs.flag(types.variant({ pg: { flags: (keys) => ({ port: keys.int("port", 0, "") }) } }), "db", undefined, "");
});
const app = newApp({ style: "gnu" })
  .rule(Deploy, "deploy")
  .rule(
    doing((context) => runCommand(context, "deploy --limt 1")),
    "outer",
  )
  .plugin(config());
const failureOf = async (line, cwd?) => describeFailure((await app.invoke(line, { cwd })).error);

test.each([
  ["deplyo", "unknown-command", ["deploy"]],
  ["nothing", "unknown-command", []],
  ["deploy --limt 1", "unknown-flag", ["--limit"]],
  ["deploy -limit", "invalid-value", ["--limit"]],
  ["deploy --to stagin", "invalid-value", ["staging"]],
  ["deploy --hidden stagin", "invalid-value", []],
  ["deploy --db pg,prot=1", "invalid-value", ["port"]],
  ["outer", "unknown-flag", ["--limit"]],
])("the failure of %j is %s, and suggests %j", async (line, code, suggestions) => {
  expect(await failureOf(line)).toMatchObject({ code, suggestions });
});

test.each([
  ["bad syntax", "\n\nlimit = ", 3],
  ["a pasted fence", "limit = 1\n```", 2],
  ["a bad value", '\nlimit = "x"', 2],
  ["a value that may hold a secret", '\nlimit = "x y"', 2],
  ["a list for one value", "[deploy]\nlimit = [1]", 2],
  ["a key in two spellings", "limit = 1\nLIMIT = 2", 2],
  ["a command that is no table", "\ndeploy = 1", 2],
])("%s in a config file keeps its file and line", async (_name, text, line) => {
  const cwd = folder({ "c.toml": text });
  expect(await failureOf("deploy --config c.toml", cwd)).toMatchObject({ file: join(cwd, "c.toml"), line });
});

test("the facts are no members, so those of a subclass are its own", async () => {
  class Mistake extends UsageError {
    line = "first";
    suggestions = 0;
  }
  expect(Object.keys((await app.invoke("deplyo")).error!)).toEqual(["code"]);
  expect(describeFailure(new Mistake("wrong"))).toMatchObject({ message: "wrong", suggestions: [], line: undefined });
  expect([new CommandError("no"), "text"].map((thrown) => describeFailure(thrown).code)).toEqual([
    "command-error",
    "error",
  ]);
});

describe("a CommandError with a code, a hint and details", () => {
  const options = { code: "not-found", hint: 'Run "myapp list".\x1b', details: { id: 7n }, exitCode: 4 };
  const failing = (error, line = "") =>
    newApp()
      .root(doing(() => error))
      .plugin(jsonOutput())
      .invoke(line);

  test("shows a person the hint on a line of its own", async () => {
    expect(await failing(new CommandError("no such issue", options))).toMatchObject({
      exitCode: 4,
      stderr: 'myapp: no such issue\nRun "myapp list".\\x1b\n',
    });
  });

  test("has all three in JSON", async () => {
    expect(JSON.parse((await failing(new CommandError("no such issue", options), "-json")).stderr)).toEqual({
      error: { code: "not-found", message: "no such issue", hint: 'Run "myapp list".\\x1b', details: { id: "7" } },
    });
  });

  test("loses only details that JSON cannot hold", async () => {
    const details = { self: {} };
    details.self = details;
    expect((await failing(new CommandError("no", { code: "odd", details }), "-json")).stderr).toBe(
      '{"error":{"code":"odd","message":"no"}}\n',
    );
  });

  test("prints no member of a subclass that has those names", async () => {
    class NotFound extends CommandError {
      code = 404;
      hint = "private";
      details = "private";
    }
    expect((await failing(new NotFound("gone"))).stderr).toBe("myapp: gone\n");
    expect((await failing(new NotFound("gone", { code: "gone", hint: "Look." }), "-json")).stderr).toBe(
      '{"error":{"code":"gone","message":"gone","hint":"Look."}}\n',
    );
  });
});
