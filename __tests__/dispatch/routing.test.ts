import { echo, holder, newApp, refused } from "../support/programs.js";

const ran = (path, flags = {}, ...args: unknown[]) => ({ path, flags, args });

describe("a tree", () => {
  const app = newApp()
    .root(holder((fs) => fs.string("profile", "", "")))
    .rule(
      echo((fs) => fs.int("steps", 0, "")),
      "db migrate",
      "[<direction>]",
      { aliases: ["m"] },
    )
    .rule(
      holder((fs) => fs.bool("local", false, "")),
      "db",
    )
    .rule(
      echo((fs) => [fs.bool("dry-run", false, ""), fs.string("to", undefined, "", { required: true })]),
      "deploy",
    )
    .rule(
      echo((fs) => [fs.string("version", "", ""), fs.string("h", "", "")]),
      "install",
    )
    .rule(echo(), "exec", "<word>...")
    .rule(echo(), "wrap", "<word>...", { interspersed: false })
    .rule(echo(), "pass", "<word>...", { keepUnknown: true })
    .rule(echo(), "remote")
    .rule(echo(), "remote add")
    .rule(echo(), "secret", "", { hidden: true })
    .rule(echo(), "old", "", { deprecated: "use deploy" });

  test.each([
    ["-profile db db migrate", ran("db migrate", { profile: "db" }, undefined)],
    ["db -profile migrate migrate up", ran("db migrate", { profile: "migrate" }, "up")],
    ["-profile p db migrate up", ran("db migrate", { profile: "p" }, "up")],
    ["db -profile p migrate up", ran("db migrate", { profile: "p" }, "up")],
    ["db migrate up -profile p", ran("db migrate", { profile: "p" }, "up")],
    ["db -local m -steps 2 db", ran("db migrate", { local: true, steps: 2 }, "db")],
    ["install -version 2 -h x", ran("install", { version: "2", h: "x" })],
    ["exec -- ls -h", ran("exec", {}, ["ls", "-h"])],
    ["exec help version", ran("exec", {}, ["help", "version"])],
    ["wrap -profile p ls -h -profile q", ran("wrap", { profile: "p" }, ["ls", "-h", "-profile", "q"])],
    ["pass -x 1 -profile p", ran("pass", { profile: "p" }, ["-x", "1"])],
    ["remote", ran("remote")],
    ["remote add", ran("remote add")],
    ["secret", ran("secret")],
  ])("%s", async (line, result) => expect((await app.invoke(line)).result).toEqual(result));

  test.each([
    ["-profile -dry-run deploy -to x", "missing-value", "-profile=-dry-run"],
    ["-dry-run deploy -to x", "unknown-flag", "put it after the name of its command"],
    ["-to hunter2 deploy", "unknown-flag", "unknown flag -to\n"],
    ["deploy -local", "unknown-flag", "-local"],
    ["deploy -version", "unknown-flag", "-version"],
    [
      "db migrat",
      "unknown-command",
      'unknown command "migrat" in "db". Did you mean "migrate"?\nUsage: myapp db <cmd>',
    ],
    ["db migrat -h", "unknown-command", "migrat"],
    ["remote ad", "unknown-command", 'Did you mean "add"?'],
    ["secre", "unknown-command", '"secre"\n'],
    ["help nosuch", "unknown-command", "nosuch"],
    ["help db nosuch", "unknown-command", 'in "db"'],
    ["constructor", "unknown-command", "constructor"],
    ["__proto__", "unknown-command", "__proto__"],
    ["''", "unknown-command", '""'],
    ["'\x1b[2Jx\n'", "unknown-command", '"\\x1b[2Jx\\n"'],
    ["version now", "extra-argument", "now"],
  ])("%j is %s", async (line, code, text) => expect(await app.invoke(line)).toMatchObject(refused(code, text)));

  test("help is answered before a required flag is missed", async () => {
    expect(await app.invoke("deploy -h")).toMatchObject({
      exitCode: 0,
      stderr: "",
      stdout: expect.stringContaining("Usage: myapp deploy"),
    });
  });

  test("a deprecated command warns and runs", async () => {
    expect(await app.invoke("old")).toMatchObject({
      result: ran("old"),
      stderr: 'myapp: warning: the command "old" is deprecated: use deploy\n',
    });
  });
});

describe("a default command", () => {
  const app = newApp()
    .root(holder((fs) => fs.bool("quiet", false, "")))
    .rule(
      echo((fs) => [fs.int("cpu", 1, ""), fs.bool("verbose", false, ""), fs.string("out", "", "")]),
      "build",
      "[<file>]",
      { default: true },
    )
    .rule(echo(), "clean")
    .rule(
      echo((fs) => fs.bool("all", false, "")),
      "cache list",
      "",
      { default: true },
    )
    .rule(echo(), "cache drop");

  test.each([
    ["", ran("build", {}, undefined)],
    ["-cpu=2 -verbose myfile", ran("build", { cpu: 2, verbose: true }, "myfile")],
    ["-cpu 2 build clean", ran("build", { cpu: 2 }, "clean")],
    ["-out clean", ran("build", { out: "clean" }, undefined)],
    ["-- clean", ran("build", {}, "clean")],
    ["-quiet clean", ran("clean", { quiet: true })],
    ["cache", ran("cache list")],
    ["cache -all", ran("cache list", { all: true })],
    ["cache drop", ran("cache drop")],
  ])("%j", async (line, result) => expect((await app.invoke(line)).result).toEqual(result));

  test("a sibling's name selects the sibling, which refuses the default's flags", async () => {
    expect(await app.invoke("-cpu=2 clean")).toMatchObject(refused("unknown-flag", '-cpu: "clean" selected another'));
  });

  test("a sibling that has the same flag says where it belongs", async () => {
    const cpu = () => echo((fs) => fs.int("cpu", 1, ""));
    const both = newApp().rule(cpu(), "build", "[<file>]", { default: true }).rule(cpu(), "clean");
    expect(await both.invoke("-cpu 2 clean")).toMatchObject(refused("unknown-flag", "put it after the name"));
  });

  test("with no arguments of its own, a stray word is an unknown command", async () => {
    expect(await app.invoke("cache dorp")).toMatchObject(refused("unknown-command", 'Did you mean "drop"?'));
  });

  test.each([
    ["-h", "Usage: myapp <cmd>"],
    ["-cpu=2 -h", "Usage: myapp build"],
    ["-h clean", "Usage: myapp clean"],
    ["cache -h", "Usage: myapp cache <cmd>"],
    ["-version", "myapp v0.0.1"],
  ])("%s prints %s", async (line, start) => expect((await app.invoke(line)).stdout.slice(0, start.length)).toBe(start));
});

test("a root with a run takes the words that name no command", async () => {
  const app = newApp().root(echo(), "[<file>]").rule(echo(), "init");
  expect((await app.invoke("")).result).toEqual(ran("", {}, undefined));
  expect((await app.invoke("notes.txt")).result).toEqual(ran("", {}, "notes.txt"));
  expect((await app.invoke("init")).result).toEqual(ran("init"));
});

test("the user's own help and version replace the built-in ones", async () => {
  const app = newApp()
    .root(holder((fs) => fs.bool("version", false, "")))
    .rule(echo(), "help")
    .rule(echo(), "version");
  expect((await app.invoke("help")).result).toEqual(ran("help"));
  expect((await app.invoke("-version version")).result).toEqual(ran("version", { version: true }));
  expect((await app.invoke("nosuch")).stderr).toContain('Run "myapp --help" for more.');
});
