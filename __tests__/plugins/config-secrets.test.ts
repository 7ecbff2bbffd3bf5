import { runCommand, types } from "cmdrule";
import { completion, config, renderDocs, saveConfig } from "cmdrule/plugins";
import Ajv from "ajv";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { inspect } from "node:util";
import { parse } from "smol-toml";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const FILE = ".config/myapp/config.toml";
const QUIET = { exitCode: 0, stderr: "" };

function program(files = {}) {
  const cwd = folder(files);
  const kept = new Map<string, string>();
  const secrets = {
    get: jest.fn(async (key) => kept.get(key) ?? null),
    set: jest.fn(async (key, text) => void kept.set(key, text)),
    delete: jest.fn((key) => kept.delete(key)),
  };
  const app = newApp({ style: "gnu", envPrefix: "APP" })
    .root(
      holder((fs) => {
        fs.string("host", "", "");
        fs.exclusive(fs.string("token", "", "", { secret: true }), fs.bool("anonymous", false, ""));
      }),
    )
    .rule(echo(), "show")
    .rule(
      echo((fs) => {
        fs.int("pin", 0, "", { secret: true });
        fs.flag(types.map(types.string), "header", {}, "", { secret: true });
        fs.flag(types.line, "key", undefined, "", { secret: true });
        fs.string("word", "", "", { secret: true });
      }),
      "call",
    )
    .rule(
      echo((fs) => fs.string("word", "", "")),
      "say",
    )
    .rule(
      doing((context) => saveConfig(context, JSON.parse(context.args[0]))),
      "save",
      "<json>",
      { standalone: true },
    )
    .rule(
      doing(async (context) => [await runCommand(context, "show"), await runCommand(context, "show --host h")]),
      "twice",
    )
    .plugin(config({ commands: true, project: true, profiles: true, secrets }))
    .plugin(completion());
  const run = (line, env = {}) => app.invoke(line, { cwd, env: { HOME: cwd, ...env } });
  const flags = async (line, env = {}) => ((await run(line, env)).result as { flags: object }).flags;
  const text = (name = FILE) => readFileSync(join(cwd, name), "utf8");
  return { app, run, flags, text, cwd, secrets, texts: () => [...kept.values()].sort(), kept };
}

test("set, unset and profile delete keep the file and the store in step", async () => {
  const { run, flags, text, texts } = program();
  for (const line of ["token one", "token two", "token three --profile work", "host h"])
    expect(await run(`config set ${line}`)).toMatchObject(QUIET);
  expect(parse(text())).toMatchObject({ host: "h", token: expect.stringMatching(/^secret-store:token-/) });
  expect(text()).not.toMatch(/one|two|three/);
  expect(texts()).toEqual(["three", "two"]);
  expect(await flags("show")).toMatchObject({ token: "two" });
  expect(await flags("show --profile work")).toMatchObject({ token: "three" });
  await run("config profile delete work");
  expect(texts()).toEqual(["two"]);
  await run("config unset token");
  expect(texts()).toEqual([]);
});

test("each file has a secret of its own", async () => {
  const { run, flags } = program();
  for (const name of ["a", "b"]) await run(`config set token of-${name} --config ${name}.json`);
  for (const name of ["a", "b"])
    expect(await flags(`show --config ${name}.json`)).toEqual(expect.objectContaining({ token: `of-${name}` }));
});

test("a number, a map and its entries come back as they went, and a path stays in the file", async () => {
  const { app, run, flags, text, texts, cwd } = program({ "key.txt": "k\n" });
  for (const line of [
    "set pin 0042",
    "set header A=Zq1 B=Zq2",
    "set header.C Zq3",
    "unset header.a",
    "set key key.txt",
  ])
    expect(await run(`config ${line}`)).toMatchObject(QUIET);
  expect(await run(["save", '{"header.D":"Zq4","header.B":null,"header.E":null}'])).toMatchObject(QUIET);
  expect(await flags("call")).toEqual({ pin: 42, header: { C: "Zq3", D: "Zq4" }, key: "k" });
  expect(texts()).toEqual(["42", '{"C":"Zq3","D":"Zq4"}']);
  expect([parse(text()).key, text().includes("Zq")]).toEqual([join(cwd, "key.txt"), false]);
  expect((await run("config get header.C")).stdout).toBe("[secret]\n");
  const schema = JSON.parse(Object.values(renderDocs(await app.describe(), "config-schema")).join(""));
  expect(new Ajv({ strict: false }).validate(schema, parse(text()))).toBe(true);
});

test("a secret that is in the file works, and leaves it when it is next stored", async () => {
  const { run, flags, text, secrets } = program({ [FILE]: 'token = "Zq1"\n[header]\nA = "Zq2"\n' });
  expect(await flags("call")).toEqual({ token: "Zq1", header: { A: "Zq2" } });
  expect(secrets.get).not.toHaveBeenCalled();
  await run(["save", '{"token":"Zq1","header.B":"Zq3"}']);
  expect(text()).not.toContain("Zq");
  expect(await flags("call")).toEqual({ token: "Zq1", header: { A: "Zq2", B: "Zq3" } });
});

test("the store is asked once, and only for a reference that wins and is needed", async () => {
  const { run, secrets } = program();
  await run(["save", '{"token":"t","call.word":"w"}']);
  await run("config set host h --profile work");
  const tab = ["__complete", "--", "fish", "", "myapp show --"];
  const lines = ["show --help", "help call", "version", "show --token t", "show --anonymous", "show --profile work"];
  for (const line of [...lines, "config list", "config get token", "config set host h", tab])
    expect(await run(line)).toMatchObject(QUIET);
  await run("show", { APP_TOKEN: "t" });
  expect(secrets.get).not.toHaveBeenCalled();
  expect(await run("twice")).toMatchObject({ result: [{ flags: { token: "t" } }, { flags: { token: "t" } }] });
  expect(secrets.get).toHaveBeenCalledTimes(1);
});

test.each([
  [() => Promise.reject(new Error("it is locked")), "it is locked"],
  [() => null, "it is not there; store it again"],
])("a secret that cannot be read is one warning, and no other takes its place: %#", async (get, reason) => {
  const { run, secrets } = program({ [FILE]: 'token = "wider"\n' });
  await run("config set show.token deeper");
  await run("config set twice.token deeper");
  secrets.get.mockImplementation(get as never);
  const warning = `myapp: warning: cannot read --token from the secret store: ${reason}\n`;
  expect(await run("show")).toMatchObject({
    exitCode: 0,
    stderr: warning,
    result: { flags: expect.not.objectContaining({ token: expect.anything() }) },
  });
});

test("if the store fails to store, nothing is written or left, and no message holds the secret", async () => {
  const { run, secrets, kept, cwd } = program();
  secrets.set.mockImplementationOnce(async (key, text) => void kept.set(key, text));
  secrets.set.mockImplementation((_key, text) => Promise.reject(new Error(`no room for ${text}`)));
  const { exitCode, stderr, error } = await run(["save", '{"host":"h","pin":1,"token":"Zq9"}']);
  expect([exitCode, stderr]).toEqual([
    1,
    "myapp: cannot put --token in the secret store: no room for [secret]\nNothing was saved; set APP_TOKEN instead.\n",
  ]);
  expect(inspect(error)).not.toContain("Zq9");
  expect([kept.size, existsSync(join(cwd, ".config"))]).toEqual([0, false]);
});

test("a change that is refused never reaches the store, and one that cannot be written leaves it as it was", async () => {
  const { run, secrets, texts } = program({ [FILE]: "anonymous = true\n", file: "" });
  expect(await run("config set token t")).toMatchObject(refused("conflict"));
  expect(await run("config set word w")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("call.word") });
  expect(secrets.set).not.toHaveBeenCalled();
  expect(await run("config set token t --config file/config.toml")).toMatchObject({ exitCode: 1 });
  expect(texts()).toEqual([]);
});

test("a secret that cannot be deleted is a warning", async () => {
  const { run, secrets, text } = program();
  await run("config set token t");
  secrets.delete.mockImplementation(() => {
    throw new Error("it is locked");
  });
  expect(await run("config unset token")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("cannot delete"),
  });
  expect(text()).toBe("");
});

test("a project cannot use a reference", async () => {
  const { run, text, cwd, secrets } = program();
  await run("config set token t --config other.toml");
  writeFileSync(join(cwd, ".myapprc.toml"), text("other.toml"));
  expect((await run("show")).stderr).toContain("only the user's own file may refer to the secret store");
  expect(secrets.get).not.toHaveBeenCalled();
});

test("a store needs all three methods", () => {
  expect(() => config({ secrets: { get() {} } as never })).toThrow("get, set and delete");
});

test("config get warns of a store that fails, and a short secret does not garble a message", async () => {
  const { run, secrets } = program();
  await run("config set pin 1");
  secrets.get.mockRejectedValue(new Error("it is locked"));
  expect((await run("config get pin")).stderr).toContain("warning: cannot read --pin");
  secrets.set.mockRejectedValue(new Error("refused e"));
  expect((await run("config set token e")).stderr).toContain("store: refused [secret]\n");
});

test("a program without a store never takes a reference for the secret", async () => {
  const { run, cwd } = program();
  await run("config set token t");
  const plain = newApp()
    .root(echo((fs) => fs.string("token", "", "", { secret: true })))
    .plugin(config());
  const { result, stderr } = await plain.invoke([], { env: { HOME: cwd } });
  expect([result, stderr]).toEqual([
    { path: "", args: [], flags: {} },
    expect.stringContaining("this program has none"),
  ]);
});
