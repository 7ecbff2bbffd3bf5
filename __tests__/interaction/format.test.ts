import { Command, CommandError, emit, hasColor, Rule, runCommand, table } from "cmdrule";
import { docs, jsonOutput } from "cmdrule/plugins";
import { widthOf } from "../../src/help/wrap.js";
import { folder } from "../support/files.js";
import { doing, newApp } from "../support/programs.js";

const format = (result) => `<${JSON.stringify(result)}>`;
const program = (result) =>
  newApp()
    .rule(
      doing(() => result),
      "get",
      "",
      { format },
    )
    .rule(
      doing(async (context) => [await runCommand(context, "get")]),
      "outer",
    )
    .alias("short", "get")
    .plugin(jsonOutput());

test.each([30, 0, false, true, "", { a: 1 }])("with a format, %j is data in every form", async (result) => {
  const app = program(result);
  const json = JSON.stringify(result);
  expect(await app.invoke("get")).toMatchObject({ exitCode: 0, stdout: `<${json}>\n`, result });
  expect(await app.invoke("short")).toMatchObject({ exitCode: 0, stdout: `<${json}>\n` });
  expect(await app.invoke("get -json")).toMatchObject({ exitCode: 0, stdout: `${json}\n` });
  expect(await app.invoke("outer -json")).toMatchObject({ exitCode: 0, stdout: `[${json}]\n` });
});

test.each([
  [undefined, 0],
  [null, 0],
  [new CommandError("no", { exitCode: 4 }), 4],
])("with a format, %s prints nothing", async (result, exitCode) => {
  expect(await program(result).invoke("get")).toMatchObject({ exitCode, stdout: "" });
});

test.each([
  ["passes it on", (_context, next) => next(), 0, "<30>\n"],
  ["returns nothing", (_context, next) => next().then(() => {}), 0, "<30>\n"],
  ["is a guard", () => false, 1, ""],
  ["gives a code of its own", async (_context, next) => (await next()) + 1, 31, ""],
  ["gives a text of its own", () => "cached", 0, "cached\n"],
  ["forgets to wait", (_context, next) => (void next(), "done"), 0, "done\n"],
])("middleware that %s", async (_name, middleware, exitCode, stdout) => {
  expect(await program(30).use(middleware).invoke("get")).toMatchObject({ exitCode, stdout });
});

test("an action's result is not formatted", async () => {
  @Rule({ format })
  class Get extends Command {
    Flags(fs) {
      fs.action("code", "", () => 3);
    }
    run() {
      return 3;
    }
  }
  expect(await newApp().add(Get, "get").invoke("get -code")).toMatchObject({ exitCode: 3, stdout: "" });
});

test("a format that throws says that the command had finished", async () => {
  const app = newApp().root(
    doing(() => 1),
    "",
    { format: () => JSON.parse("{") },
  );
  expect(await app.invoke("")).toMatchObject({
    exitCode: 1,
    result: 1,
    stderr: expect.stringMatching(/the command had finished.*\n {2}caused by: .*JSON/),
  });
});

describe("a column", () => {
  const print = async (rows, columns, env = {}) =>
    (
      await newApp()
        .root(doing((context) => emit(context, rows, table<Record<string, unknown>>({ columns }))))
        .invoke("", { env })
    ).stdout;

  test("escapes the text of its format, and has colour only where colour is on", async () => {
    const columns = [{ field: "a", format: (value, row) => `${value}${row.b}\x1b`, color: () => "red" }];
    expect(await print([{ a: 1, b: 2 }], columns)).toBe("12\\x1b\n");
    expect(await print([{ a: 1, b: 2 }], columns, { FORCE_COLOR: "1" })).toBe("\x1b[31m12\\x1b\x1b[39m\n");
  });

  test("is empty for a member that every object inherits, and reads a getter", async () => {
    class Row {
      get size() {
        return 3;
      }
    }
    const columns = ["constructor", "toString", "__proto__", "size"];
    expect(await print([new Row(), { constructor: "own" }], columns)).toBe("\t\t\t3\nown\t\t\t\n");
  });
});
test("decomposed Hangul is as wide as composed", () => expect(widthOf("한글.txt".normalize("NFD"))).toBe(8));

test.each([
  [{}, false],
  [{ FORCE_COLOR: "1" }, true],
  [{ FORCE_COLOR: "0" }, false],
])("hasColor under %j is %s, as in help", async (env, expected) => {
  const app = newApp().rule(
    doing((context) => [hasColor(context, "stdout"), hasColor(context, "stderr")]),
    "go",
  );
  expect((await app.invoke("go", { env })).result).toEqual([expected, expected]);
  expect((await app.invoke("help", { env })).stdout.includes("\x1b[")).toBe(expected);
});

test.each([
  ["skills/other/SKILL.md", true],
  ["elsewhere/myapp/SKILL.md", false],
])("docs of a skill in %s warns of its folder: %s", async (out, warns) => {
  const { stderr } = await newApp().plugin(docs()).invoke(`docs -format skill -out ${out}`, { cwd: folder() });
  expect(stderr.includes('named "myapp", but its folder is "other"')).toBe(warns);
});
