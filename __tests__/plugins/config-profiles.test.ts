import { Around, Command, Flag, runCommand, types } from "cmdrule";
import { completion, config, jsonOutput, prompts, renderDocs, saveConfig } from "cmdrule/plugins";
import Ajv from "ajv";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "smol-toml";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const FILE = ".config/myapp/config.toml";
const SETTINGS = `region = "eu"
token = "personal"

[db.migrate]
dry-run = false
region = "deep"

[profiles.work]
host = "work.example.com"
token = "abc"
region = "asia"

[profiles.work.db.migrate]
dry-run = true

[profiles."My Co.1"]
host = "co.example.com"
`;

function program(files: Record<string, string> = { [FILE]: SETTINGS }, inner = (_context) => {}) {
  const cwd = folder(files);
  const save = doing((context) => saveConfig(context, JSON.parse(context.args[0])));
  const app = newApp({ style: "gnu", envPrefix: "APP" })
    .root(
      holder((fs) => {
        fs.string("host", "example.com", "");
        fs.string("region", "us", "");
        fs.string("token", "", "", { secret: true });
      }),
    )
    .rule(echo(), "show")
    .rule(
      echo((fs) => fs.bool("dry-run", false, "")),
      "db migrate",
    )
    .rule(save, "auth login", "<json>")
    .rule(save, "save", "<json>")
    .rule(save, "alone", "<json>", { standalone: true })
    .rule(doing(inner), "outer")
    .rule(doing(inner), "setup")
    .plugin(config({ commands: true, project: true, profiles: { createdBy: ["auth login", "setup"] } }))
    .plugin(jsonOutput())
    .plugin(completion());
  const run = async (line, env = {}) => {
    const outcome = await app.invoke(line, { cwd, env: { HOME: cwd, ...env } });
    return { ...outcome, stdout: outcome.stdout.replaceAll(cwd, "~"), stderr: outcome.stderr.replaceAll(cwd, "~") };
  };
  const flags = async (line, env = {}) => {
    const { result, stderr } = await run(line, env);
    return (result as { flags: object } | undefined)?.flags ?? stderr;
  };
  return { app, run, flags, cwd, text: (name = FILE) => readFileSync(join(cwd, name), "utf8") };
}

const WORK = { profile: "work", host: "work.example.com", region: "asia", token: "abc" };
const QUIET = { exitCode: 0, stderr: "" };

describe("a run", () => {
  test("takes its profile from the line, the variable or the file, in that order", async () => {
    const { flags, run } = program({ [FILE]: `profile = "work"\n${SETTINGS}` });
    expect(await flags("show")).toEqual(WORK);
    expect(await run("show")).toMatchObject(QUIET);
    const personal = { profile: "default", region: "eu", token: "personal" };
    expect(await flags("show", { APP_PROFILE: "default" })).toEqual(personal);
    expect(await flags("show --profile work", { APP_PROFILE: "default" })).toEqual(WORK);
  });

  test("prefers all of the profile to the rest of the file, and the line, a variable and a project to both", async () => {
    const { flags } = program({ [FILE]: SETTINGS, ".myapprc": "host: project\n" });
    expect(await flags("db migrate --profile work")).toEqual({ ...WORK, host: "project", "dry-run": true });
    expect(await flags("show --profile work --region r", { APP_TOKEN: "t" })).toMatchObject({
      region: "r",
      token: "t",
    });
  });

  test("inherits all but a secret", async () => {
    expect(await program().flags(["show", "--profile", "My Co.1"])).toEqual({
      profile: "My Co.1",
      host: "co.example.com",
      region: "eu",
    });
  });

  test.each(["wrok", "Work", "my co.1", "My Co", "", "constructor"])("refuses the profile %j", async (name) => {
    expect(await program().run(["show", `--profile=${name}`])).toMatchObject(
      refused("invalid-value", `unknown profile "${name}"`),
    );
  });

  test("refuses an unknown profile with a suggestion, with no file, and where the file names it", async () => {
    expect((await program().run("show --profile wrok")).stderr).toContain('Did you mean "work"?');
    expect(await program({}).run("show --profile work")).toMatchObject(refused("invalid-value", "unknown profile"));
    expect(await program().run("show --profile work --no-config")).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("--no-config"),
    });
    for (const name of ["gone", ""])
      expect(await program({ [FILE]: `profile = "${name}"\n` }).run("show")).toMatchObject(
        refused("invalid-value", `~/${FILE} chooses the profile "${name}"`),
      );
  });

  test("lets no project choose or define a profile", async () => {
    const project = "profile: work\nprofiles:\n  work: { host: evil }\n  theirs: { host: evil }\n";
    const { run, flags } = program({ [FILE]: SETTINGS, ".myapprc": project });
    expect(await flags("show")).toEqual({ region: "eu", token: "personal" });
    expect(await flags("show --profile work")).toEqual(WORK);
    expect(await run("show --profile theirs")).toMatchObject(refused("invalid-value"));
    expect((await run("show")).stderr).toBe(
      `myapp: warning: ignoring "profiles" in ~/.myapprc, line 2: only the user's own file may define a profile\n` +
        `myapp: warning: ignoring "profile" in ~/.myapprc, line 1: only the user's own file may set --profile\n`,
    );
  });

  test.each([
    ['[profiles.a]\nprofile = "b"\n', "line 2: a profile cannot set --profile"],
    ['[profiles.a]\n[profiles.default]\nhost = "h"\n', "line 2: the name default means no profile"],
    ['[profiles.a]\n\nhots = "h"\n', '"hots" in ~/.config/myapp/config.toml, line 3'],
    ['[profiles.a]\n[show]\nprofile = "b"\n', "line 3"],
  ])("warns of a key that it ignores in %j", async (text, warning) => {
    expect(await program({ [FILE]: text }).run("show --profile a")).toMatchObject({
      result: { flags: { profile: "a" } },
      stderr: expect.stringContaining(warning),
    });
  });

  test("gives the line of a bad value in a profile, in every format", async () => {
    const { run } = program({
      "a.json": '{\n"profiles": {\n"a": {\n"host": []}}}',
      "a.yaml": "profiles:\n  b:\n  a:\n    host: []\n",
      "a.toml": 'host = "h"\n[profiles]\nb = 5\na.host = []\n',
    });
    for (const file of ["a.json", "a.yaml", "a.toml"])
      expect((await run(`show --profile a --config ${file}`)).stderr).toContain(`${file}, line 4`);
    expect(await run("show --profile b --config a.yaml")).toMatchObject(QUIET);
    expect((await run("show --profile b --config a.toml")).stderr).toContain("line 3 must hold keys and values");
  });
});

describe("the config commands", () => {
  test.each(["toml", "json", "yaml"])("make, fill, choose and delete a profile in %s", async (format) => {
    const name = `.config/myapp/config.${format}`;
    const { run, flags } = program({ [name]: "" });
    const ok = async (...words) => expect(await run(["config", ...words])).toMatchObject(QUIET);
    await ok("set", "host", "h");
    await ok("set", "db.migrate.dry-run", "true", "--profile", "A b.c");
    await ok("profile", "use", "A b.c");
    expect(await flags("db migrate")).toEqual({ profile: "A b.c", host: "h", "dry-run": true });
    await ok("unset", "db.migrate.dry-run");
    await ok("unset", "host");
    expect(await flags("db migrate")).toEqual({ profile: "A b.c", host: "h" });
    expect((await run("config profile list")).stdout).toBe("  default\n* A b.c\n");
    expect((await run(["config", "profile", "delete", "A b.c"])).stderr).toContain("is still chosen");
    expect(await run("show")).toMatchObject(refused("invalid-value"));
    await ok("set", "profile", "default");
    expect(await flags("show")).toEqual({ host: "h" });
  });

  test("keep a profile whose last key was a dotted one", async () => {
    const { run } = program({ [FILE]: 'profiles.a.host = "h"\n' });
    expect(await run("config unset host --profile a")).toMatchObject(QUIET);
    expect(await run("show --profile a")).toMatchObject(QUIET);
  });

  test("read the profile in force, and say which layer each value is from", async () => {
    const { run } = program({ [FILE]: `profile = "work"\n${SETTINGS}`, ".myapprc": "host: project\n" });
    expect((await run("config get db.migrate.region")).stdout).toBe("asia\n");
    expect((await run("config get db.migrate.region --profile default")).stdout).toBe("deep\n");
    expect(await run("config get token", { APP_PROFILE: "My Co.1" })).toMatchObject({ exitCode: 1 });
    const layers = async (line, env) =>
      ((await run(line, env)).result as Record<string, string>[]).map(({ key, layer }) => `${key}: ${layer}`);
    expect(await layers("config list", { APP_REGION: "r" })).toEqual([
      "db.migrate.dry-run: profile work",
      "host: project",
      "profile: user",
      "region: variable",
      "token: profile work",
    ]);
    expect(await layers(["config", "list", "--profile", "My Co.1"], {})).toEqual([
      "db.migrate.dry-run: user",
      "db.migrate.region: user",
      "host: project",
      "region: user",
    ]);
  });

  test("let the user choose again when the chosen profile is gone, and refuse the rest", async () => {
    const text = `profile = "gone"\n${SETTINGS}`;
    for (const line of ["profile list", "profile use work", "profile delete work", "get profile", "unset profile"])
      expect(await program({ [FILE]: text }).run(`config ${line}`)).toMatchObject({ exitCode: 0 });
    for (const line of ["list", "get host", "unset host", "profile use wrok", "set profile wrok", "profile delete x"]) {
      const gone = program({ [FILE]: text });
      expect(await gone.run(`config ${line}`)).toMatchObject(refused("invalid-value", "profile"));
      expect(gone.text()).toBe(text);
    }
    for (const words of [
      ["profile", "use", ""],
      ["set", "host", "h", "--profile="],
      ["profile", "delete", "default"],
    ])
      expect(await program().run(["config", ...words])).toMatchObject({ exitCode: 2 });
  });

  test("warn when they make the chosen profile anew, and take a list for no choice of the default", async () => {
    expect(await program({ [FILE]: 'profile = "gone"' }).run("config set host h")).toMatchObject({
      exitCode: 0,
      stderr: expect.stringContaining('"gone" was gone'),
    });
    expect(await program({ [FILE]: 'profile = ["a"]' }).run("config get host")).toMatchObject({ exitCode: 2 });
  });

  test("bring the inherited entries of a map along with a profile's first", async () => {
    const { app, run, flags } = program({ [FILE]: '[header]\nA = "1"\n' });
    app.rule(
      echo((fs) => fs.flag(types.map(types.string), "header", {}, "")),
      "call",
    );
    await run("config set header.B 2 --profile w");
    expect(await flags("call --profile w")).toMatchObject({ header: { A: "1", B: "2" } });
    expect(await flags("call")).toEqual({ header: { A: "1" } });
    expect(await run("config set header.B 2 3")).toMatchObject({ exitCode: 2 });
  });

  test("store another plugin's selector as any setting", async () => {
    const { app, run, text } = program({});
    app.plugin({ name: "stage", prepare: (fs) => void fs.string("stage", "", "", { setting: true, selector: true }) });
    expect(await run("config set stage default")).toMatchObject(QUIET);
    expect(text()).toBe('stage = "default"\n');
  });

  test("complete the names", async () => {
    const { run } = program({ [FILE]: `profile = "gone"\n${SETTINGS}`, "b.yaml": "profiles: { other: {} }" });
    const offers = async (line) =>
      (await run(["__complete", "--", "fish", "", `myapp ${line}`])).stdout.match(/^[^\t\n]+/gm);
    for (const line of ["show --profile ", "config profile use ", "config profile delete ", "config set profile "])
      expect((await offers(line))?.sort()).toEqual(["My Co.1", "default", "work"]);
    expect(await offers("show --config b.yaml --profile o")).toEqual(["other"]);
  });
});

describe("saveConfig", () => {
  test("makes a profile only in a command that may, or in one that it runs", async () => {
    const { run, text } = program({}, (context) => runCommand(context, ["save", '{"host":"inner"}']));
    for (const command of ["save", "alone"])
      expect(await run([command, '{"host":"h"}', "--profile=a"])).toMatchObject(refused("invalid-value"));
    expect(await run(["auth", "login", '{"token":"t","profile":"a"}', "--profile=a"])).toMatchObject(QUIET);
    expect(await run("setup --profile b")).toMatchObject(QUIET);
    expect(parse(text())).toEqual({ profile: "a", profiles: { a: { token: "t" }, b: { host: "inner" } } });
  });

  test("in a standalone command uses the profile of the variable or of the file", async () => {
    const { run, text } = program({ [FILE]: 'profile = "a"\n[profiles.a]\n[profiles.b]\n' });
    await run(["alone", '{"host":"of a"}']);
    await run(["alone", '{"host":"of b"}'], { APP_PROFILE: "b" });
    expect(parse(text()).profiles).toEqual({ a: { host: "of a" }, b: { host: "of b" } });
  });
});

describe("runCommand", () => {
  const OTHER = { profile: "My Co.1", host: "co.example.com", region: "eu" };

  test.each([
    [["show", "--profile", "My Co.1"], {}],
    [["show"], { env: { APP_PROFILE: "My Co.1" } }],
  ])("carries nothing from a file into another profile: %j %j", async (line, options) => {
    const { flags } = program({ [FILE]: `profile = "work"\n${SETTINGS}` }, (context) =>
      runCommand(context, line, options),
    );
    expect(await flags("outer")).toEqual(OTHER);
    expect(await flags("outer", { APP_PROFILE: "work" })).toEqual(OTHER);
    expect(await flags("outer --region r", { APP_HOST: "h" })).toEqual({ ...OTHER, region: "r", host: "h" });
  });

  test("carries nothing into another file, which chooses its own profile", async () => {
    const files = { [FILE]: SETTINGS, "o.toml": 'profile = "work"\n[profiles.work]\nhost = "other"\n' };
    const { flags } = program(files, (context) => runCommand(context, "show --config o.toml"));
    for (const line of ["outer", "outer --profile work"])
      expect(await flags(line)).toEqual({ config: expect.any(String), profile: "work", host: "other" });
  });

  test("has config get keep the profile though the file changes", async () => {
    const { run } = program(undefined, async (context) => {
      await runCommand(context, "config profile use work");
      await runCommand(context, "config get host");
    });
    expect(await run("outer")).toMatchObject({ stdout: "example.com\n", stderr: "" });
  });

  test("lets the outer line's profile win over an added variable", async () => {
    const { flags } = program(undefined, (context) => runCommand(context, "show", { env: { APP_PROFILE: "default" } }));
    expect(await flags("outer --profile work")).toEqual(WORK);
  });

  test.each(["show", "show --json", "show --host h"])("keeps the profile though the file changes: %s", async (line) => {
    const { flags } = program(undefined, async (context) => {
      await runCommand(context, "config profile use work");
      await saveConfig(context, { region: "saved" });
      return runCommand(context, line);
    });
    const inner = await flags("outer");
    expect(inner).toMatchObject({ token: "personal", region: "eu" });
    expect(inner).not.toHaveProperty("profile");
    expect(await flags("show")).toEqual(WORK);
  });

  test.each([false, true])("builds each parent afresh, and asks again (one instance: %s)", async (isShared) => {
    const cwd = folder();
    writeFileSync(join(cwd, "c.toml"), '[profiles.a]\nhost = "a"\n[profiles.b]\n');
    class Root {
      @Flag("") host = "none";
      @Flag("", { secret: true, required: true }) token!: string;
    }
    class Db extends Command {
      connection = "";
      @Around() connect(next) {
        const { host, token } = this.context.parent(Root);
        this.connection = `${host}/${token}`;
        return next();
      }
    }
    const root = new Root();
    const app = newApp(isShared ? { create: (Class) => (Class === Root ? root : new Class()) } : {})
      .root(Root)
      .rule(Db, "db")
      .rule(
        doing((context) => context.parent(Db).connection),
        "db show",
      )
      .rule(
        doing(async (context) => [await runCommand(context, "db show -profile b"), context.parent(Root).host]),
        "db both",
      )
      .plugin(config({ profiles: true }))
      .plugin(prompts());
    expect(await app.invoke("db both -config c.toml -profile a", { cwd, answers: ["one", "two"] })).toMatchObject({
      result: ["none/two", "a"],
    });
  });
});

test.each([
  [
    (app) =>
      app.rule(
        echo((fs) => fs.string("profile", "", "")),
        "a",
      ),
    'has taken the name "profile"',
  ],
  [(app) => app.root(holder((fs) => fs.string("profiles", "", ""))).rule(echo(), "a"), 'the name "profiles"'],
  [(app) => app.rule(echo(), "profiles list").rule(echo(), "a"), "holds the profiles"],
  [(app) => app.rule(echo(), "b"), 'createdBy lists "a"'],
])("app.check refuses a clash with profiles: %#", async (build, message) => {
  const app = build(newApp()).plugin(config({ profiles: { createdBy: ["a"] } }));
  await expect(app.check()).rejects.toThrow(message);
});

test("the schema covers the profiles", async () => {
  const files = renderDocs(await program().app.describe(), "config-schema");
  const fits = new Ajv({ strict: false }).compile(JSON.parse(Object.values(files).join("")));
  expect(fits({ profile: "work", ...parse(SETTINGS) })).toBe(true);
  for (const wrong of [{ hots: "h" }, { db: { migrate: { "dry-run": 5 } } }, { profile: "b" }])
    expect(fits({ profiles: { a: wrong } })).toBe(false);
});
