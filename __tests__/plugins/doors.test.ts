// What a plugin can ask for, through the public names alone.
import { readInput, runCommand, runInfo, types } from "cmdrule";
import { config } from "cmdrule/plugins";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp } from "../support/programs.js";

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

describe("resolve", () => {
  const calls: string[] = [];
  const Serve = echo((fs) => {
    fs.int("port", 80, "", { short: "p" });
    fs.strings("tag", [], "");
    fs.duration("wait", 0, "");
    fs.func("hook", "", (text) => void calls.push(text));
    fs.flag(types.contents, "body", undefined, "", { secret: true });
    fs.exclusive(fs.bool("fast", false, ""), fs.bool("safe", false, ""));
  });
  async function resolve(words, options?, env = {}, text = 'wait = "90s"\nsafe = true\nhook = "h"\nroot = "/"') {
    const cwd = folder({ "c.toml": text, "b.txt": "text" });
    const app = newApp({ style: "gnu", envPrefix: "A" })
      .rule(Serve, "serve", "[<root>]", { configArguments: true })
      .plugin(config({ files: ["c.toml"] }))
      .plugin(probing((host, context) => host.resolve(words, context, options)));
    const { result, error, stderr } = await app.invoke("group probe", { cwd, env });
    if (error) throw error;
    expect([stderr, calls]).toEqual(["", []]);
    return JSON.parse(JSON.stringify(result).replaceAll(cwd, "~"));
  }
  const rows = (flags) => flags.map(({ name, value, source, place }) => [name, value, source, place]);

  test("gives every flag in force, from each source, as plain data", async () => {
    expect(rows(await resolve(["serve", "--fast", "--body", "b.txt", "www"], {}, { A_PORT: "8" }))).toEqual([
      ["config", undefined, "default", undefined],
      ["trace", true, "default", undefined],
      ["port", 8, "env", "A_PORT"],
      ["tag", [], "default", undefined],
      ["wait", 90_000, "config", "~/c.toml"],
      ["hook", "h", "config", "~/c.toml"],
      ["body", "text", "argv", undefined],
      ["fast", true, "argv", undefined],
      ["safe", false, "default", undefined],
      ["root", "www", "argv", undefined],
    ]);
  });

  test("says how a value is typed, and whether it is secret or off", async () => {
    const only = ["tag", "wait", "body", "fast"];
    expect(await resolve(["serve", "--tag=a", "--tag=b", "--no-fast"], { only })).toMatchObject([
      { texts: ["a", "b"], secret: false, off: false },
      { texts: ["1m30s"] },
      { texts: [], secret: true },
      { off: true, origin: "user" },
    ]);
  });

  test("fails for a bad value, unless only other flags are wanted", async () => {
    await expect(resolve(["serve"], {}, { A_TAG: "a", A_WAIT: "soon" })).rejects.toThrow("--wait (from A_WAIT)");
    expect(rows(await resolve(["serve"], { only: ["p", "none"] }, { A_WAIT: "soon" }))).toEqual([
      ["port", 80, "default", undefined],
    ]);
    expect(await resolve(["serve"], { only: ["safe"] }, { A_FAST: "true" })).toMatchObject([{ value: false }]);
    expect(await resolve(["serve"], { only: ["safe"] }, { A_FAST: "odd" })).toMatchObject([{ value: true }]);
  });

  test("a batch keeps the projects of its lines apart", async () => {
    const cwds = [1, 2].map((port) => folder({ ".myapprc": `port: ${port}` }));
    const ports = async (host) => {
      const options = { only: ["port"], batch: {} };
      return [
        await host.resolve(["serve"], { cwd: cwds[0], env: {} }, options),
        await host.resolve(["serve"], { cwd: cwds[1], env: {} }, options),
      ];
    };
    const app = newApp()
      .rule(Serve, "serve")
      .plugin(config({ project: true }))
      .plugin(probing(ports));
    expect((await app.invoke("group probe")).result).toMatchObject([[{ value: 1 }], [{ value: 2 }]]);
  });

  test("can leave out the variables, the plugins and the waiting", async () => {
    const supply = ([port]) => port.set("7", { place: "here" });
    const options = { only: ["port", "wait", "body"], variables: false, wait: false, supply };
    expect(rows(await resolve(["serve", "--body", "none.txt"], options, { A_PORT: "8" }))).toEqual([
      ["port", 7, "config", "here"],
      ["wait", 0, "default", undefined],
      ["body", undefined, "argv", undefined],
    ]);
  });
});
