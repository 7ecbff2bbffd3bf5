import { lazy, types } from "cmdrule";
import { completion } from "cmdrule/plugins";
import { echo, holder, newApp } from "../support/programs.js";
import { folder } from "../support/files.js";

describe("what is offered", () => {
  const never = () => Promise.reject(new Error("this must not run"));
  const Migrate = echo((fs) => {
    fs.flag(types.choice("up", "down"), "to", undefined, "", { required: true });
    fs.flag(types.list(types.choice("a", "b"), { separator: "," }), "only", [], "");
    fs.flag(
      types.variant({
        mysql: { flags: (keys) => ({ port: keys.int("port", 0, ""), tls: keys.bool("tls", false, "") }) },
      }),
      "backend",
      undefined,
      "",
    );
    fs.flag({ name: "x", parse: String, complete: async () => ["ok", "bad\x1b", "bad\nline"] }, "async", "", "");
    fs.bool("color", true, "");
    fs.bool("covert", false, "", { hidden: true });
  });
  const app = newApp()
    .root(holder((fs) => fs.func("profile", "", () => JSON.parse("{"))))
    .rule(
      lazy(async () => Migrate),
      "db migrate",
    )
    .rule(lazy(never), "db drop")
    .rule(echo(), "debug", "", { hidden: true })
    .topic("dates", "About dates.")
    .use(never)
    .plugin(completion());

  test.each([
    ["d", ["db", "dates"]],
    ["-profile db db ", ["migrate", "drop"]],
    ["-profile ", []],
    ["help db m", ["migrate"]],
    ["completion ", ["bash", "zsh", "fish", "powershell", "nushell"]],
    ["db migrate -co", ["-color"]],
    ["db migrate --p", ["--profile"]],
    ["db migrate -n", ["-no-color"]],
    ["db migrate -to ", ["up", "down"]],
    ["db migrate -to=u", ["-to=up"]],
    ["db migrate -color=", ["-color=true", "-color=false"]],
    ["db migrate -only a,", ["a,a", "a,b"]],
    ["db migrate -backend ", ["mysql"]],
    ["db migrate -backend=mysql,", ["-backend=mysql,port=", "-backend=mysql,tls"]],
    ["db migrate -async ", ["ok"]],
    ["db migrate -- -", []],
    ["nosuch ", []],
  ])("%j", async (line, words) => {
    const { stdout, stderr } = await app.invoke(["__complete", "--", "fish", "", `myapp ${line}`]);
    expect([stdout.match(/^[^\t\n]+/gm) ?? [], stderr]).toEqual([words, ""]);
  });
});

describe("a type's complete", () => {
  const called = jest.fn();
  const branch = {
    name: "branch",
    parse: String,
    complete: (_prefix, context?) =>
      ["repo", "depth", "each", "nosuch"]
        .map((name) => `${name}=${context.lookup(name)?.value}`)
        .concat(context.cwd, context.env.A),
  };
  const Go = echo((fs) => [
    fs.string("repo", "", "", { env: "A" }),
    fs.int("depth", 1, ""),
    fs.func("each", "", called),
    fs.flag(called, "other", 0, ""),
    fs.flag(branch, "branch", "", ""),
  ]);
  const app = newApp().rule(Go, "go").plugin(completion());

  test.each([
    ["-repo x -depth 2 -each a -other b", "repo=x depth=2"],
    ["-depth bad", "repo=a depth=1"],
  ])("sees the flags of %j that it asks for, and calls nothing", async (flags, seen) => {
    const { stdout } = await app.invoke(["__complete", "--", "fish", "", `myapp go ${flags} -branch `], {
      cwd: "/here",
      env: { A: "a" },
    });
    expect([stdout.replaceAll("\t\n", " "), called.mock.calls]).toEqual([
      `${seen} each=undefined nosuch=undefined /here a `,
      [],
    ]);
  });
});

test.each([
  ["", "files\nspace\nhelp\nversion\nbuild\ncompletion\nbuild.log\n"],
  ["build ", "nofiles\nspace\n"],
  ["build -n ", "nofiles\nspace\n"],
  ["build >", "files\n"],
  ["build -n '>' 2>&1 -", "nofiles\nspace\n-n\n-help\n"],
])("bash is told whether files may follow %j", async (line, reply) => {
  const app = newApp()
    .root(echo(), "[<file>]")
    .rule(
      echo((fs) => fs.int("n", 0, "")),
      "build",
    )
    .plugin(completion());
  const replaced = line.endsWith("-") ? "-" : "";
  expect(
    (
      await app.invoke(["__complete", "--", "bash+files", replaced, `myapp ${line}`], {
        cwd: folder({ "build.log": "" }),
      })
    ).stdout,
  ).toBe(reply);
});
