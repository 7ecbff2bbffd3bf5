import { Arg, Rest, types } from "cmdrule";
import { comparePrograms } from "../../src/bin/diff/commands.js";
import { echo, holder, newApp } from "../support/programs.js";

const flags = (declare, options?) => newApp().rule(echo(declare), "go", "", options);
const text = (options?, initial = "") => flags((fs) => fs.string("a", initial, "", options));
const typed = (type) => flags((fs) => fs.flag(type, "a", undefined, ""));
const usage = (words, options?) => newApp().rule(echo(), "go", words, options);
const two = (constrain) => flags((fs) => constrain(fs, fs.bool("a", false, ""), fs.bool("b", false, "")));
const keys = (declare) => typed(types.variant({ db: { flags: declare } }));

async function compare(old, next) {
  const changes = comparePrograms(await old.describe(), await next.describe());
  const lines = (list) =>
    list.map(({ command, subject, change }) => `${[command, subject].filter(Boolean).join(" ")}: ${change}`);
  return { breaking: lines(changes.breaking), compatible: lines(changes.compatible) };
}

test.each(
  [
    ["myapp go: the command is gone", usage(""), newApp()],
    ['myapp go: the alias "g" is gone', usage("", { aliases: ["g"] }), usage("")],
    ["myapp go -a: the flag is gone", text(), usage("")],
    ["myapp go -a: the letter -x is gone", text({ short: "x" }), text()],
    ["myapp go -a: the alias -b is gone", text({ aliases: ["b"] }), text()],
    ["myapp go -a: the variable A is gone", text({ env: "A" }), text({ env: "B" })],
    ['myapp go -a: the choice "y" is gone', typed(types.choice("x", "y")), typed(types.choice("x"))],
    ["myapp go -a: it is now required", text(), text({ required: true })],
    ["myapp go -a: the flag is new, and required", usage(""), text({ required: true })],
    ["myapp go <a>: it is now required", usage("[<a>]"), usage("<a>")],
    ["myapp go <b>: the argument is gone", usage("<a> [<b>]"), usage("<a>")],
    ["myapp go <a>: it moved from place 1 to 2", usage("<a> <b>"), usage("<b> <a>")],
    ["myapp go <b>: the argument is new, and takes words", usage("[<a>...]"), usage("[<a>...] [-- <b>...]")],
    ['myapp go -a: its type changed from "int" to "number"', typed(types.int), typed(types.number)],
    [
      'myapp go <a>: its type changed from "string" to "int"',
      usage("<a>...", { params: [Rest()] }),
      usage("<a>...", { params: [Rest(types.int)] }),
    ],
    ["myapp go -a: its pattern changed", typed(types.string), typed(types.matching(/a/))],
    ["myapp go -a: it is now octal", typed(types.int), flags((fs) => fs.int("a", undefined, "", { octal: true }))],
    ['myapp go -a: its value changed from "needed" to "optional"', text(), text({ implicit: "x" })],
    ["myapp go -a: its implicit value changed", text({ implicit: "y" }), text({ implicit: "x" })],
    ["myapp go -a: it is now greedy", text({ implicit: "x" }), text({ implicit: "x", greedy: true })],
    ['myapp go -a: its default changed from none to ""', typed(types.string), text()],
    ["myapp: its default command changed", usage(""), usage("", { default: true })],
    ["myapp go: an argument that was filled first now waits", usage("[<from>] <to>"), usage("[<from>] [<dest>]")],
    [
      'myapp go: the constraint exclusive(-a, -b) is gone, so no flag cancels the -a of the alias "wipe"',
      two((fs, a, b) => fs.exclusive(a, b)).alias("wipe", "go -a"),
      two(() => {}).alias("wipe", "go -a"),
    ],
    ["myapp go: it is now standalone", usage(""), usage("", { standalone: true })],
    [
      'myapp go: the alias "g" is gone',
      usage("", { aliases: ["g"] }),
      newApp()
        .rule(echo(), "db go", "", { aliases: ["g"] })
        .alias("go", "db go"),
    ],
    [
      "myapp go: the constraint together(-a, -b) is new",
      flags((fs) => fs.bool("a", false, "")),
      two((fs, a, b) => fs.together(a, b)),
    ],
    ["myapp go: the constraint exclusive(-a, -b) is new", two(() => {}), two((fs, a, b) => fs.exclusive(b, a))],
    ['myapp: the style changed from "go" to "gnu"', newApp(), newApp({ style: "gnu" })],
    [
      "myapp go sub: the command is new, where an argument could stand",
      usage("<a>"),
      usage("<a>").rule(echo(), "go sub"),
    ],
    [
      "myapp other: the command is new, where",
      usage("<a>", { default: true }),
      usage("<a>", { default: true }).rule(echo(), "other"),
    ],
    [
      "myapp go -a: the flag is new, and was kept",
      usage("", { keepUnknown: true }),
      usage("", { keepUnknown: true }).root(holder((fs) => fs.bool("a", false, ""))),
    ],
    [
      "myapp go -a: the flag is gone",
      usage("").root(holder((fs) => fs.bool("a", false, ""))),
      usage("").root(holder((fs) => fs.bool("a", false, "", { local: true }))),
    ],
    [
      "myapp go -a db port: the key, or one of its names, is gone",
      keys((fs) => ({ port: fs.int("port", 0, "") })),
      keys(() => ({})),
    ],
    ["myapp go -a: the letter -h is new", text(), text({ short: "h" })],
  ].map(([line, old, next]) => ({ line, old, next })),
)("breaking: $line", async ({ line, old, next }) => {
  expect((await compare(old, next)).breaking).toContainEqual(expect.stringContaining(line as string));
});

test.each(
  [
    ["myapp go: the command is new", newApp(), usage("")],
    ["myapp go -a: the flag is new", usage(""), text()],
    ["myapp go <b>: the argument is new", usage("<a>"), usage("<a> [<b>]")],
    ["myapp go <a>: it is renamed <b>", usage("<a>", { params: [Arg()] }), usage("<b>")],
    ["myapp go: it is now hidden", usage(""), usage("", { hidden: true })],
    ["myapp go -a: it is now deprecated", text(), text({ deprecated: true })],
    ["myapp go: its wording changed", usage(""), usage("", { summary: "Go." })],
    ['myapp go: it is renamed "run"', usage(""), newApp().rule(echo(), "run", "", { aliases: ["go"] })],
    ["myapp go -a: it is renamed -b", text(), flags((fs) => fs.string("b", "", "", { aliases: ["a"] }))],
    ["myapp go -a: it moved up to a parent", text(), usage("").root(holder((fs) => fs.string("a", "", "")))],
    ['myapp go -a: its type changed from "choice" to "string"', typed(types.choice("x")), typed(types.string)],
    [
      "myapp go -a: the text of its default changed",
      text({ defaultText: "here" }, "/a"),
      text({ defaultText: "this folder" }, "/b"),
    ],
  ].map(([line, old, next]) => ({ line, old, next })),
)("compatible: $line", async ({ line, old, next }) => {
  expect(await compare(old, next)).toEqual({
    breaking: [],
    compatible: expect.arrayContaining([expect.stringContaining(line as string)]),
  });
});

test.each([
  ["exclusive", two(() => {}), (fs, a, _b, c) => fs.exclusive(a, c)],
  ["a wider exclusive", two((fs, a, b) => fs.exclusive(a, b)), (fs, a, b, c) => fs.exclusive(a, b, c)],
  ["requires", two(() => {}), (fs, a, _b, c) => fs.requires(c, a)],
  ["a wider atLeastOne", two((fs, a, b) => fs.atLeastOne(a, b)), (fs, a, b, c) => fs.atLeastOne(a, b, c)],
])("%s with a new flag is compatible", async (_name, old, constrain) => {
  const next = flags((fs) => constrain(fs, ...["a", "b", "c"].map((name) => fs.bool(name, false, ""))));
  expect(await compare(old, next)).toMatchObject({
    breaking: [],
    compatible: expect.arrayContaining([expect.stringMatching(/constraint .* is new/)]),
  });
});

test("a new fallback breaks a line that named a subcommand of the default", async () => {
  const withFallback = (fallback) =>
    usage("<word>", { fallback }).rule(echo(), "db", "", { default: true }).rule(echo(), "db up");
  expect((await compare(withFallback(false), withFallback(true))).breaking).toEqual([
    expect.stringContaining("its fallback"),
  ]);
});

test("a moved command may keep its short alias as an alias of the program's", async () => {
  const next = newApp().rule(echo(), "db go").alias("go", "db go").alias("g", "db go");
  expect((await compare(usage("", { aliases: ["g"] }), next)).breaking).toEqual([]);
});

test("a description that cannot say standalone is not compared in it", async () => {
  const old = JSON.parse(
    JSON.stringify(await usage("").describe(), (key, value) => (key === "standalone" ? undefined : value)),
  );
  expect(comparePrograms(old, await usage("", { standalone: true }).describe())).toEqual({
    breaking: [],
    compatible: [],
  });
});

test("a change to an inherited flag is reported once", async () => {
  const app = (initial) =>
    usage("")
      .rule(echo(), "go on")
      .root(holder((fs) => fs.int("n", initial, "")));
  expect(await compare(app(1), app(2))).toEqual({
    breaking: ["myapp -n: its default changed from 1 to 2"],
    compatible: [],
  });
});
