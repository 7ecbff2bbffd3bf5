// Names with a separator, aliases and fallbacks.
import { DefinitionError, lazy } from "cmdrule";
import { completion, renderDocs } from "cmdrule/plugins";
import { echo, holder, newApp, refused } from "../support/programs.js";

const Log = echo((fs) => {
  fs.int("n", 10, "");
  fs.strings("tag", [], "", { greedy: true });
  fs.exclusive(fs.bool("json", false, ""), fs.bool("yaml", false, ""));
}, "Show the log.");

function tool(options = {}) {
  return newApp({ separator: ":", ...options })
    .root(holder((fs) => fs.strings("with", [], "", { greedy: true })))
    .rule(echo(), "apps", "[<name>]")
    .rule(echo(), "apps:create", "[<name>]")
    .rule(
      lazy(async () => Log),
      "pg backups:restore",
      "[<id>]",
      { summary: "Restore." },
    )
    .rule(echo(), "pg:info")
    .rule(Log, "log", "[<path>...]")
    .rule(Log, "org list", "[<filter>]")
    .rule(echo(), "org open")
    .alias("org", "org list")
    .alias("force:org:open", "org open", { hidden: true, deprecated: "use org:open" })
    .alias("last", "log -n 1 -json -tag a b")
    .alias("latest", "last -n 2 src")
    .alias("apps log", "log")
    .alias("p", "pg")
    .plugin(completion());
}

const LAST = { n: 1, json: true, tag: ["a", "b"] };

test.each([
  ["pg:backups:restore 7", "pg backups restore", ["7"], {}],
  ["pg backups:restore -n 1", "pg backups restore", [undefined], { n: 1 }],
  ["-with a b pg:backups restore", "pg backups restore", [undefined], { with: ["a", "b"] }],
  ["-- apps:create", "apps create", [undefined], {}],
  ["apps host:80", "apps", ["host:80"], {}],
  ["last x", "log", [["x"]], LAST],
  ["last -n 5 -yaml -tag=c", "log", [[]], { n: 5, yaml: true, tag: ["c"] }],
  ["latest x", "log", [["src", "x"]], { ...LAST, n: 2 }],
  ["org", "org list", [undefined], {}],
  ["org -n 3 mine", "org list", ["mine"], { n: 3 }],
  ["org open", "org open", [], {}],
  ["apps -with=a log x", "log", [["x"]], { with: ["a"] }],
  ["p info", "pg info", [], {}],
])("%s", async (line, path, args, flags) => {
  expect(await tool().invoke(line)).toEqual(expect.objectContaining({ result: { path, args, flags }, stderr: "" }));
});

test.each([
  ["-n 5 last", "log", { ...LAST, n: 5 }],
  ["-n 5 latest", "log", { ...LAST, n: 5 }],
  ["-n 5 apps log", "log", { n: 5 }],
  ["-n 5 pg:backups:restore", "pg backups restore", { n: 5 }],
  ["-json org", "org list", { json: true }],
])("earlyFlags sees through %s", async (line, path, flags) => {
  expect((await tool({ earlyFlags: true }).invoke(line)).result).toMatchObject({ path, flags });
});

test.each(["apps:craete", "help apps:craete", "apps:", "org:opne"])("%s is an unknown command", async (line) => {
  expect(await tool().invoke(line)).toMatchObject(
    refused("unknown-command", line.includes("craete") ? 'Did you mean "apps:create"?' : ""),
  );
});

test("only the alias warns", async () => {
  expect((await tool().invoke("force org open")).stderr).toBe(
    'myapp: warning: the command "force:org:open" is deprecated: use org:open\n',
  );
});

test.each([
  ["pg --help", /Usage: myapp pg:<cmd>[^]*pg:backups:<cmd>[^]*pg:info/],
  ["help pg:info", /^Usage: myapp pg:info\n/],
  ["org --help", /With no subcommand, it runs "org list"[^]*org:open/],
  ["help last", /^Usage: myapp log/],
  ["last -h", /^Usage: myapp log/],
  ["help", /^(?![^]*force)[^]*last +Alias of "log -n 1/],
])("%s shows its page", async (line, page) => expect((await tool().invoke(line)).stdout).toMatch(page));

test.each([
  ["pg", ["pg:"]],
  ["ap", ["apps", "apps:"]],
  ["pg:", ["pg:backups:", "pg:info"]],
  ["pg:backups:r", ["pg:backups:restore"]],
  ["help pg:i", ["pg:info"]],
  ["org o", ["open"]],
  ["last -ya", ["-yaml"]],
  ["f", []],
])("Tab after %j", async (line, words) => {
  const { stdout } = await tool().invoke(["__complete", "--", "fish", "", `myapp ${line}`]);
  expect(stdout.match(/^[^\t\n]+/gm) ?? []).toEqual(words);
});

test("a sound program passes the check, and its docs use the separator", async () => {
  await tool().check({ strict: true });
  expect(renderDocs(await tool().describe(), "md")).toContain("## myapp pg:backups:restore");
});

test.each([
  [(app) => app.alias("a", "b").alias("b", "a -x"), /circle/],
  [(app) => app.alias("a", "gone"), /the alias "a" stands for "gone", which fails: unknown command/],
  [(app) => app.alias("a", "log -gone"), /unknown flag -gone/],
  [(app) => app.alias("log", "org list"), /used twice/],
  [(app) => app.rule(echo(), "last"), /used twice, first by an alias/],
  [(app) => app.rule(echo(), "org all", "", { default: true }), /both claim/],
  [(app) => app.rule(echo(), "run", "", { fallback: true }), /give it a usage string/],
])("%s is a definition error", async (declare, message) => {
  const checked = Promise.resolve(tool()).then((app) => declare(app).check());
  await expect(checked).rejects.toThrow(DefinitionError);
  await expect(checked).rejects.toThrow(message);
});

describe("a fallback beside a default", () => {
  const yarn = newApp()
    .rule(
      echo((fs) => fs.bool("frozen", false, "")),
      "install",
      "",
      { default: true },
    )
    .rule(echo(), "run", "<script> [<arg>...]", { fallback: true, interspersed: false })
    .rule(echo(), "add", "<name>");

  test.each([
    ["", "install", []],
    ["-frozen", "install", []],
    ["add x", "add", ["x"]],
    ["build --watch", "run", ["build", ["--watch"]]],
    ["run add", "run", ["add", []]],
  ])("%j runs %s", async (line, path, args) => expect((await yarn.invoke(line)).result).toMatchObject({ path, args }));

  test("does not run as if it had heard the default's flag", async () => {
    expect(await yarn.invoke("-frozen build")).toMatchObject(refused("unknown-flag", "selected another command"));
  });
});
