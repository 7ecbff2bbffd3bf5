// What a plugin can ask for, through the public names alone.
import { readInput, runCommand, runInfo, types } from "cmdrule";
import { folder } from "../support/files.js";
import { doing, holder, newApp } from "../support/programs.js";

/** A plugin whose command `group probe` gives what a function makes of the host and its context. */
const probing = (probe) => ({
  name: "probe",
  install: (app) =>
    app.rule(
      doing((context) => probe(app, context)),
      "group probe",
      "",
      { standalone: true },
    ),
  prepare: (fs) => void fs.bool("trace", true, ""),
});

test("runInfo tells whose command runs, and nothing of a fake context", async () => {
  const app = newApp()
    .rule(doing(runInfo), "own")
    .plugin(probing((_app, context) => runInfo(context)));
  const facts = { program: "myapp", isMcpCall: false, batch: undefined };
  expect((await app.invoke("own")).result).toEqual({ ...facts, origin: "user" });
  expect((await app.invoke("group probe")).result).toEqual({ ...facts, origin: "plugin" });
  expect(runInfo({} as never)).toBeUndefined();
});

describe("readInput", () => {
  const read = async (context, path, options?) => {
    const { bytes, folder: from } = await readInput(context, path, options);
    return [Buffer.from(bytes).toString(), from];
  };

  test("gives stdin to the outer command and to the inner one", async () => {
    const app = newApp()
      .rule(
        doing((context) => read(context, "-")),
        "inner",
      )
      .rule(
        doing(async (context) => [await read(context, "-"), await runCommand(context, "inner")]),
        "outer",
      );
    expect((await app.invoke("outer", { stdin: "hi" })).result).toEqual([
      ["hi", undefined],
      ["hi", undefined],
    ]);
  });

  test("finds a file from the command's folder, and keeps to its limit", async () => {
    const cwd = folder({ "a.txt": "four" });
    const run = (limit) =>
      newApp()
        .root(doing((context) => read(context, "a.txt", { limit })))
        .invoke([], { cwd });
    expect((await run(4)).result).toEqual(["four", cwd]);
    expect(await run(3)).toMatchObject({ error: { code: "limit", message: "it is larger than 3 bytes" } });
  });
});

test("flagsAbove gives each appearance of a flag as plain data, with the command that declares it", async () => {
  const app = newApp({ style: "gnu" })
    .root(holder((fs) => fs.flag(types.list(types.int), "id", [], "", { greedy: true })))
    .rule(
      holder((fs) => fs.string("zone", "", "", { short: "z" })),
      "group",
    )
    .plugin(probing((host, context) => host.flagsAbove(context)));
  const { result } = await app.invoke("--id 1 0x2 --no-trace group probe -z eu --id=3");
  expect(JSON.parse(JSON.stringify(result))).toMatchObject([
    { flag: { name: "id", origin: "user" }, path: [], texts: ["1", "0x2"], negated: false },
    { flag: { name: "trace", origin: "plugin" }, path: [], texts: [], negated: true },
    { flag: { name: "zone" }, path: ["group"], texts: ["eu"], negated: false },
    { flag: { name: "id" }, path: [], texts: ["3"], negated: false },
  ]);
});
