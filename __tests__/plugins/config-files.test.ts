import Ajv from "ajv";
import { lazy, types } from "cmdrule";
import { config, docs } from "cmdrule/plugins";
import { chownSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";
import { folder } from "../support/files.js";

const isRoot = process.getuid?.() === 0;

function declare(fs) {
  fs.string("name", "", "");
  fs.int("port", 0, "");
  fs.flag(types.path, "out", undefined, "");
  fs.string("registry", "", "", { config: "user" });
  fs.bool("yes", false, "", { config: false });
  fs.exclusive(fs.bool("a", false, ""), fs.bool("b", false, ""));
}

async function inProject(files, line = "", options: object = { project: true }, prepare = (_root: string) => {}) {
  const root = folder({ "repo/src/.keep": "", "home/.config/myapp/config.toml": 'name = "user"\nport = 1', ...files });
  prepare(root);
  const app = newApp().root(echo(declare)).plugin(config(options));
  const outcome = await app.invoke(line, {
    cwd: join(root, "repo/src"),
    env: { HOME: join(root, "home"), MYAPP_CONFIG: files.named && "../../named" },
  });
  const { config: _file, ...flags } = (outcome.result as { flags: Record<string, unknown> })?.flags ?? {};
  return { ...outcome, stderr: outcome.stderr.replaceAll(root, ""), flags, root };
}

describe("a project's file", () => {
  test.each([
    [{ "repo/.myapprc": "name: project" }],
    [{ "repo/.myapprc": '# a comment\n"name" = "project"' }],
    [{ "repo/.myapprc": '// a comment\n{"name": "project"}' }],
    [{ "repo/.myapprc.yml": "name: project", "repo/myapp.config.json": '{"name": "later"}' }],
    [{ "repo/src/myapp.config.toml": 'name = "project"', "repo/.myapprc": "name: further" }],
    [
      {
        "repo/package.json": '{"name": "x", "myapp": {"name": "project"}}',
        "repo/src/package.json": '{"name": "lacks it"}',
      },
    ],
  ])("%j wins over the user's, flag by flag", async (files) => {
    expect(await inProject(files)).toMatchObject({ flags: { name: "project", port: 1 }, stderr: "" });
  });

  test("may be a table in a shared file, whose folder its paths start from", async () => {
    const project = [{ file: "pyproject.toml", key: "tool.myapp" }];
    const { flags, root } = await inProject(
      {
        "repo/pyproject.toml": '[tool.other]\nx = 1\n[tool.myapp]\nout = "dist"\nname = 3.10',
        "repo/src/.myapprc": "port: 2",
      },
      "",
      { project },
    );
    expect(flags).toEqual({ out: join(root, "repo/dist"), name: "3.10", port: 1 });
    expect(
      (await inProject({ "repo/pyproject.toml": '[tool.myapp]\n\nport = "x"' }, "", { project })).stderr,
    ).toContain("pyproject.toml, line 3");
  });

  test("silences the user's flags that it excludes", async () => {
    expect(
      (await inProject({ "repo/.myapprc": "a: true", "home/.config/myapp/config.toml": "b = true" })).flags,
    ).toEqual({ a: true });
  });

  test("is passed over with a warning if it is shared and broken, and is an error if it is ours", async () => {
    expect(await inProject({ "repo/src/package.json": "{{", "repo/.myapprc": "name: project" })).toMatchObject({
      flags: { name: "project" },
      stderr: expect.stringMatching(/^myapp: warning: passing over \/repo\/src\/package.json: line 1: /),
    });
    expect(await inProject({ "repo/.myapprc": "{{" })).toMatchObject(refused("invalid-value", ".myapprc: line 1"));
  });

  test("is passed over if another user owns it", async () => {
    // Only root can give a file away. Anyone else keeps the file, and has the process claim to be another user.
    const disown = (root: string) =>
      isRoot
        ? chownSync(join(root, "repo/.myapprc"), 12345, 12345)
        : jest.spyOn(process, "geteuid").mockReturnValue(process.getuid!() + 1);
    const outcome = await inProject({ "repo/.myapprc": "name: theirs" }, "", undefined, disown);
    jest.restoreAllMocks();
    expect(outcome).toMatchObject({
      flags: { name: "user" },
      stderr: "myapp: warning: passing over /repo/.myapprc: another user owns it\n",
    });
  });

  test("is not read without the option, with -config, or with -no-config", async () => {
    const files = { "repo/.myapprc": "name: project", "repo/src/other": "port: 5" };
    expect((await inProject(files, "", {})).flags).toEqual({ name: "user", port: 1 });
    expect((await inProject(files, "-config other")).flags).toEqual({ port: 5 });
    expect((await inProject(files, "-no-config")).flags).toEqual({});
    expect(await inProject(files, "-no-config", {})).toMatchObject(refused("unknown-flag"));
  });

  test("cannot set what is kept for the user, and no file what is kept from files", async () => {
    const outcome = await inProject({
      "repo/.myapprc": "registry: theirs",
      "home/.config/myapp/config.toml": 'registry = "mine"\nyes = true',
    });
    expect([outcome.flags, outcome.stderr]).toEqual([
      { registry: "mine" },
      `myapp: warning: ignoring "registry" in /repo/.myapprc, line 1: only the user's own file may set -registry
myapp: warning: ignoring "yes" in /home/.config/myapp/config.toml, line 2: no file may set -yes
`,
    ]);
  });
});

test("-config may have a letter and a variable, and a flag knows its place", async () => {
  const options = { flag: { short: "c", env: "MYAPP_CONFIG" } };
  expect((await inProject({ named: "port: 7" }, "", options)).flags).toEqual({ port: 7 });
  expect((await inProject({ named: "port: 7" }, "-c /dev/null", options)).flags).toEqual({});
  const cwd = folder({ "c.yml": "port: 1" });
  const app = newApp({ envPrefix: "X" })
    .root(holder(declare))
    .rule(
      doing(({ lookup }) => ["port", "name", "a"].map((name) => lookup(name)!.place)),
      "go",
    );
  expect((await app.plugin(config()).invoke("go -config c.yml -a", { cwd, env: { X_NAME: "n" } })).result).toEqual([
    join(cwd, "c.yml"),
    "X_NAME",
    undefined,
  ]);
});

test("the strict check reports a flag that disconnects the plugin", async () => {
  const app = newApp()
    .rule(
      echo((fs) => fs.string("config", "", "")),
      "go",
    )
    .plugin(config());
  await app.check();
  await expect(app.check({ strict: true })).rejects.toThrow('command "go": its own config flag');
});

test("the schema of the file accepts what is declared, and catches the typo that a lazy command hides", async () => {
  const Migrate = echo((fs) => [
    fs.strings("tag", [], ""),
    fs.string("db.host", "", ""),
    fs.flag(types.map(types.int), "limits", {}, ""),
    fs.bool("color", true, ""),
  ]);
  const app = newApp()
    .root(holder(declare))
    .rule(
      lazy(async () => Migrate),
      "db migrate",
    )
    .rule(
      echo((fs) => fs.int("tag", 0, "")),
      "other",
    )
    .plugin(config())
    .plugin(docs());
  const cwd = folder();
  await app.invoke("docs -format config-schema", { cwd });
  const accepts = new Ajv({ strict: true }).compile(
    JSON.parse(readFileSync(join(cwd, "docs/config.schema.json"), "utf8")),
  );
  const right = [
    { $schema: "x", port: 1, tag: 2 },
    { tag: ["a"], "no-color": true },
    { db: { host: "h", migrate: { tag: "a", "db.host": "h", port: 2, limits: { a: 1 } } } },
  ];
  const wrong = [
    { prot: 1 },
    { port: "x" },
    { yes: true },
    { config: "c" },
    { db: { migrate: { tags: [] } } },
    { db: { migrate: { tag: 2 } } },
    { other: { color: true } },
    { db: [] },
  ];
  expect([right.filter((file) => !accepts(file)), wrong.filter((file) => accepts(file))]).toEqual([[], []]);
});
