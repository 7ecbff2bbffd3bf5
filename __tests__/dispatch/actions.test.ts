import { DefinitionError, FlagSet } from "cmdrule";
import { config, jsonOutput } from "cmdrule/plugins";
import { mistake, reader } from "../support/flags.js";
import { echo, holder, newApp, refused, thrownBy } from "../support/programs.js";
import { folder } from "../support/files.js";

const list = jest.fn(async () => ["a"]);
const app = newApp({ envPrefix: "X" })
  .root(holder((fs) => fs.action("version", "Print it.", () => "4.1.0", { short: "V" })))
  .rule(
    echo((fs) => [fs.action("list", "", list), fs.string("to", undefined, "", { required: true })]),
    "deploy",
    "<what>",
  )
  .rule(
    echo((fs) => fs.string("version", "", "")),
    "install",
  )
  .use((context, next) => (context.log("middleware"), next()))
  .plugin(jsonOutput())
  .plugin(config({ files: ["c.json"] }));

test.each([
  ["-V", "4.1.0\n"],
  ["--version", "4.1.0\n"],
  ["deploy -V -nosuch", "4.1.0\n"],
  ["-version install", "4.1.0\n"],
  ["install -V", "4.1.0\n"],
  ["deploy -list -json", '["a"]\n'],
  ["deploy -list -h", expect.stringMatching(/^Usage: myapp deploy/)],
])("%s is answered ahead of all else", async (line, stdout) => {
  expect(await app.invoke(line, { cwd: folder({ "c.json": "{{" }) })).toMatchObject({
    exitCode: 0,
    stdout,
    stderr: "",
  });
});

test("a subcommand may declare its name again, but not the same command", async () => {
  expect((await app.invoke("install -version 2")).result).toMatchObject({ flags: { version: "2" } });
  const twice = newApp().root(echo((fs) => [fs.action("a", "", list), fs.bool("a", false, "")]));
  await expect(twice.check()).rejects.toThrow("declared twice");
});

test("only argv triggers it, and parse does not call it", async () => {
  list.mockClear();
  const world = { env: { X_LIST: "1" }, cwd: folder({ "c.json": '{"list": true}' }) };
  expect((await app.invoke("deploy x -to y", world)).result).toEqual({
    path: "deploy",
    args: ["x"],
    flags: { to: "y" },
  });
  expect((await app.parse("deploy -list")).flags).toMatchObject({ list: true });
  expect(await app.invoke("deploy -list=false")).toMatchObject(refused("invalid-value", "takes no value"));
  expect(await app.invoke("deploy -no-list")).toMatchObject(refused("unknown-flag"));
  expect(list).not.toHaveBeenCalled();
});

test("a number that it returns is the exit code", async () => {
  expect(
    (
      await newApp()
        .root(holder((fs) => fs.action("a", "", () => 3)))
        .invoke("-a")
    ).exitCode,
  ).toBe(3);
});

describe("in a FlagSet alone", () => {
  test("its text is treated as help, and a promise is refused", () => {
    expect(reader((fs) => fs.action("a", "", () => "text"))("-a")).toEqual({ code: "help", message: "text" });
    expect(thrownBy(() => reader((fs) => fs.action("a", "", list))("-a"))).toBeInstanceOf(DefinitionError);
  });

  test("usage may build on the default help", () => {
    const fs = new FlagSet("x", { usage: (set) => `Banner\n${set.help()}` });
    expect([fs.help(), fs.help()]).toEqual(Array(2).fill("Banner\nUsage: x [options]\n"));
  });

  test.each<[string, (fs: FlagSet) => unknown]>([
    ["func", (fs) => fs.func("a", "", () => new Error("no"))],
    ["boolFunc", (fs) => fs.boolFunc("a", "", () => new Error("no"))],
    ["var", (fs) => fs.var({ set: () => new Error("no") }, "a", "")],
  ])("%s refuses a value by returning an Error", (_name, declare) => {
    expect(reader(declare)("-a=1")).toEqual(mistake("invalid-value", "for -a: no"));
  });
});
