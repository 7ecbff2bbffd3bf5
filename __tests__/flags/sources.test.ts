import { types } from "cmdrule";
import { echo, newApp, refused } from "../support/programs.js";

const run = (declare, line, env = {}) =>
  newApp({ envPrefix: "MYAPP" }).rule(echo(declare), "go").invoke(`go ${line}`, { env });

describe("the environment", () => {
  const declare = (fs) => {
    fs.bool("color", true, "");
    fs.int("port", 80, "");
    fs.string("dry-run", "", "");
    fs.string("own", "", "", { env: "OWN" });
    fs.string("never", "", "", { env: false });
    fs.strings("tag", ["base"], "");
    fs.flag(types.list(types.string, { separator: ":" }), "dirs", [], "");
  };

  test.each([
    ["", { MYAPP_COLOR: "false" }, { color: false }],
    ["", { MYAPP_COLOR: "0" }, { color: false }],
    ["", { MYAPP_COLOR: "no" }, { color: false }],
    ["", { MYAPP_DRY_RUN: "x", OWN: "y", MYAPP_OWN: "z" }, { "dry-run": "x", own: "y" }],
    ["", { MYAPP_PORT: "", MYAPP_NEVER: "x", MYAPP_HELP: "1", MYAPP_VERSION: "1" }, {}],
    ["", { MYAPP_TAG: "a,b", MYAPP_DIRS: "a,b:c" }, { tag: ["a", "b"], dirs: ["a,b", "c"] }],
    ["-tag x", { MYAPP_TAG: "a,b" }, { tag: ["x"] }],
    ["-port 1", { MYAPP_PORT: "abc" }, { port: 1 }],
  ])("%j with %j", async (line, env, flags) => {
    expect((await run(declare, line, env)).result).toEqual({ path: "go", args: [], flags });
  });

  test("a bad value names its variable", async () => {
    expect(await run(declare, "", { MYAPP_PORT: "abc" })).toMatchObject(
      refused("invalid-value", '"abc" for -port (from MYAPP_PORT)'),
    );
  });

  test("it can supply a required flag", async () => {
    const required = (fs) => fs.string("token", undefined, "", { required: true });
    expect(await run(required, "", { MYAPP_TOKEN: "t" })).toMatchObject({ result: { flags: { token: "t" } } });
    expect(await run(required, "")).toMatchObject(
      refused("missing-flag", "missing required flag -token (or set MYAPP_TOKEN)"),
    );
  });
});

describe("constraints", () => {
  const constrained = (kind) => (fs) => fs[kind](fs.bool("a", false, ""), fs.bool("b", false, ""));

  test.each([
    ["exclusive", "-a -b", {}, "conflict"],
    ["exclusive", "", { MYAPP_A: "1", MYAPP_B: "1" }, "conflict"],
    ["exclusive", "-a -no-b", {}, undefined],
    ["together", "-b", {}, "missing-flag"],
    ["together", "-b", { MYAPP_A: "1" }, undefined],
    ["together", "", {}, undefined],
    ["atLeastOne", "-no-a", {}, "missing-flag"],
    ["atLeastOne", "-b", {}, undefined],
    ["requires", "-a", {}, "missing-flag"],
    ["requires", "-b", {}, undefined],
  ])("%s with %j and %j gives %s", async (kind, line, env, code) => {
    expect(await run(constrained(kind), line, env)).toMatchObject(code ? refused(code, "-b") : { exitCode: 0 });
  });

  test("of two exclusive flags, the one from the higher source wins", async () => {
    expect((await run(constrained("exclusive"), "-b", { MYAPP_A: "1" })).result).toEqual({
      path: "go",
      args: [],
      flags: { b: true },
    });
  });
});

test("a deprecated flag warns once, and only when it is used", async () => {
  const declare = (fs) => fs.bool("old", false, "", { deprecated: "use -new" });
  expect(await run(declare, "-old -old")).toMatchObject({
    exitCode: 0,
    stderr: "myapp: warning: -old is deprecated: use -new\n",
  });
  expect(await run(declare, "")).toMatchObject({ stderr: "" });
});

test.each(["-h", "-nosuch", "", "-pin hunter2", "-pni=hunter2", "-name -pin=hunter2", "-phunter2", "–pin=hunter2"])(
  "a secret appears nowhere after %j",
  async (line) => {
    const declare = (fs) => {
      fs.flag((text) => BigInt(text), "pin", "hunter2", "", { secret: true, short: "p" });
      fs.string("name", "", "");
    };
    const { stdout, stderr } = await run(declare, line, { MYAPP_PIN: "hunter2", CMDRULE_DEBUG: "1" });
    expect(stdout + stderr).toContain("Usage: ");
    expect(stdout + stderr).not.toContain("hunter2");
  },
);
