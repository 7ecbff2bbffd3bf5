// A line that the program writes must give `run` what the user's own line would.
import { Around, Command, Flag, FlagSet, runCommand, types } from "cmdrule";
import { config } from "cmdrule/plugins";
import { writeFileSync } from "node:fs";
import { folder } from "../support/files.js";
import { doing, echo, newApp } from "../support/programs.js";

test("-config - gives the inner command the same settings, and a regular file is read afresh", async () => {
  const cwd = folder({ "c.yaml": "to: staging" });
  const Release = doing(async (context) => {
    writeFileSync(`${cwd}/c.yaml`, "to: changed");
    return runCommand(context, "push");
  });
  const app = newApp()
    .rule(Release, "release")
    .rule(
      echo((fs) => fs.string("to", "production", "")),
      "push",
    )
    .plugin(config());
  expect((await app.invoke("release -config -", { stdin: "to: staging" })).result).toMatchObject({
    flags: { to: "staging" },
  });
  expect((await app.invoke("release -config c.yaml", { cwd })).result).toMatchObject({ flags: { to: "changed" } });
});

test.each([
  [false, ["prod"]],
  [true, ["prod", "test"]],
])("with fresh: %s, the commands below a given flag connect to %j", async (fresh, expected) => {
  const connections: unknown[] = [];
  class Root {
    @Flag("") profile = "dev";
  }
  class Database extends Command {
    @Flag("") pool = 1;
    @Around() connect(next) {
      connections.push(this.context.parent(Root).profile);
      return next();
    }
  }
  const Reset = doing(async (context) => {
    await runCommand(context, "db drop", { fresh });
    return runCommand(context, "db drop -profile test", { fresh });
  });
  const app = newApp()
    .root(Root)
    .rule(Database, "db")
    .rule(Reset, "db reset")
    .rule(
      doing((context) => [context.parent(Database).pool]),
      "db drop",
    );
  expect([(await app.invoke("db reset -profile prod -pool 5")).result, connections]).toEqual([[5], expected]);
});

describe("a field whose default is shared", () => {
  const SHARED = ["a"];
  class Decorated {
    @Flag("") tag = SHARED;
    run() {
      return [this.tag.push("b")];
    }
  }
  class Bound {
    tag = SHARED;
    Flags(fs) {
      fs.bind(this, "tag", "");
    }
    run() {
      return [this.tag.push("b")];
    }
  }
  const one = new Decorated();

  test.each([
    ["@Flag", Decorated, {}],
    ["a singleton", Decorated, { create: () => one }],
    ["fs.bind", Bound, {}],
  ])("is a copy in each run, under %s", async (_name, Class, options) => {
    const app = newApp(options).root(Class);
    expect([(await app.invoke("")).result, (await app.invoke("")).result, SHARED]).toEqual([[2], [2], ["a"]]);
  });

  test("is a copy in a FlagSet that is used alone", () => {
    const [fs, target] = [new FlagSet("x"), { tag: SHARED }];
    fs.bind(target, "tag", "");
    fs.parse([]);
    expect([target.tag, target.tag === SHARED]).toEqual([["a"], false]);
  });
});

describe("a secret from a file", () => {
  const app = newApp().root(echo((fs) => fs.flag(types.line, "token", "", "", { secret: true })));

  test.each([
    ["pw\n", "pw"],
    ["pw\r\n", "pw"],
    [" a\nb \n\n", " a\nb \n"],
    ["pw", "pw"],
  ])("types.line gives %j as %j", async (stdin, token) => {
    expect((await app.invoke("-token -", { stdin })).result).toMatchObject({ flags: { token } });
  });

  test.each([
    ["hunter2", "there is no such file"],
    ["hunter2".repeat(100), "its name is too long"],
    ["hunter2\0", "it cannot be read"],
  ])("that is not there gives the cause, and never the path", async (path, cause) => {
    const { stderr } = await app.invoke(["-token", path], { env: { CMDRULE_DEBUG: "1" } });
    expect([stderr.includes(cause), stderr.includes("hunter2")]).toEqual([true, false]);
  });
});
