// What the config commands say of a setting is what a run gets.
import { config, jsonOutput } from "cmdrule/plugins";
import fc from "fast-check";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const NAMES = ["color", "port", "name", "hook", "host", "fast", "safe", "dbHost", "db-host"];

class Migrate extends doing(({ lookup }) => Object.fromEntries(NAMES.map((name) => [name, { ...lookup(name) }]))) {
  Flags(fs) {
    fs.int("port", 0, "");
    fs.string("name", "none", "", { aliases: ["title"] });
    fs.func("hook", "", () => {});
    fs.string("host", "none", "", { config: "user" });
    fs.exclusive(fs.bool("fast", false, ""), fs.bool("safe", false, ""));
    fs.string("dbHost", "none", "");
    fs.string("db-host", "none", "");
  }
}

const app = newApp({ style: "gnu", envPrefix: "A" })
  .root(holder((fs) => fs.bool("color", true, "")))
  .rule(Migrate, "db migrate")
  .plugin(config({ commands: true, project: true, files: ["user.json"] }))
  .plugin(jsonOutput());

function world(user: object, project: object = {}, env = {}, cwd = folder()) {
  writeFileSync(join(cwd, "user.json"), JSON.stringify(user));
  writeFileSync(join(cwd, ".myapprc"), JSON.stringify(project));
  const run = (line) => app.invoke(line, { cwd, env });
  return { run, list: async () => (await run("config list")).result as { key; value; source }[] };
}

test.each<[object, object, object, unknown[][]]>([
  [{ "no-color": true, color: true }, {}, {}, [["color", true]]],
  [{ port: 2 }, { port: "" }, {}, [["port", 2]]],
  [{ name: "a" }, { name: "" }, {}, [["name", ""]]],
  [{ hook: "a" }, { hook: "" }, {}, [["hook", "a"]]],
  [{ safe: true }, { fast: true }, {}, [["fast", true]]],
  [{ db: { port: 2 } }, { port: 1 }, {}, [["port", 1]]],
  [{ db: { port: 2 } }, {}, { A_PORT: "3" }, [["port", "3"]]],
  [{ DB_HOST: "x" }, {}, { A_DB_HOST: "y" }, []],
  [
    { port: 2 },
    { db: { port: 1 } },
    {},
    [
      ["db.port", 1],
      ["port", 2],
    ],
  ],
])("with %j, the project's %j and %j, list gives %j", async (user, project, env, rows) => {
  expect((await world(user, project, env).list()).map(({ key, value }) => [key, value])).toEqual(rows);
});

test("set refuses a key that a run would ignore, since it fits two flags", async () => {
  const { run, list } = world({});
  expect(await run("config set DB_HOST y")).toMatchObject(refused("invalid-value", "both --db-host and --dbHost"));
  expect((await run("config set dbHost y")).exitCode).toBe(0);
  expect(await list()).toMatchObject([{ key: "dbHost", value: "y" }]);
});

test("set spells a new key so that it reaches each command's flag", async () => {
  const declaring = (...names) => echo((fs) => names.map((name) => fs.string(name, "", "")));
  const two = newApp()
    .rule(declaring("dbHost"), "a")
    .rule(declaring("dbHost", "db-host"), "b")
    .plugin(config({ commands: true, files: ["c.json"] }));
  const cwd = folder();
  await two.invoke("config set db-host h", { cwd });
  expect(existsSync(join(cwd, "c.json"))).toBe(true);
  expect([(await two.invoke("a", { cwd })).result, (await two.invoke("b", { cwd })).result]).toEqual([
    expect.objectContaining({ flags: { dbHost: "h" } }),
    expect.objectContaining({ flags: { "db-host": "h" } }),
  ]);
});

test("get and list agree with a run, whatever the files and the variables hold", async () => {
  const text = fc.constantFrom("a", "b", "", null);
  const bool = fc.constantFrom(true, false, "", null);
  const values = { color: bool, "no-color": bool, port: fc.constantFrom(1, 2, "", null), fast: bool, safe: bool };
  const texts = Object.fromEntries(["name", "title", "hook", "host", "dbHost", "DB_HOST"].map((key) => [key, text]));
  const entry = fc.oneof(
    ...Object.entries({ ...values, ...texts }).map(([key, one]) => fc.tuple(fc.constant(key), one)),
  );
  const table = fc.array(entry, { maxLength: 3 }).map((entries) => Object.fromEntries(entries));
  const file = fc.tuple(table, table, table).map(([top, db, migrate]) => ({ ...top, db: { ...db, migrate } }));
  const variables = fc.subarray(Object.entries({ A_PORT: "9", A_FAST: "true", A_COLOR: "false", A_DB_HOST: "e" }));
  const cwd = folder();
  let compared = 0;
  const property = fc.asyncProperty(file, file, variables, async (user, project, env) => {
    const { run, list } = world(user, project, Object.fromEntries(env), cwd);
    const { exitCode, result } = await run("db migrate");
    fc.pre(exitCode === 0);
    const rows = await list();
    for (const [name, { value, source, place }] of Object.entries(result as Record<string, Record<string, unknown>>)) {
      const { stdout } = await run(`config get db.migrate.${name} --json`);
      expect([name, stdout]).toEqual([name, value === undefined ? "" : `${JSON.stringify(value)}\n`]);
      // The deepest row for a flag is the one that holds for this command.
      const spellings = { color: ["color", "no-color"], name: ["name", "title"] }[name] ?? [name];
      const [row] = rows
        .filter(({ key }) => spellings.includes(key.split(".").at(-1)))
        .sort((one, other) => other.key.split(".").length - one.key.split(".").length);
      const isNegation = row?.key.endsWith("no-color");
      const listed = row && !(isNegation && !row.value) ? [String(isNegation ? false : row.value), row.source] : [];
      expect([name, ...listed]).toEqual(source === "default" ? [name] : [name, String(value), place]);
      compared += Number(source !== "default");
    }
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 150),
  });
  expect(compared).toBeGreaterThan(400);
}, 600_000);

test.each(["config get port", "config list", "config set port 1"])(
  "%s reads the file once and builds each command a few times, however many there are",
  async (line) => {
    const counts = async (size) => {
      const count = { reads: 0, builds: 0 };
      const names = Array.from({ length: size }, (_, index) => `c${index}`);
      const settings = Object.fromEntries(names.map((name) => [name, { port: 1, "no-color": true }]));
      const large = newApp().plugin(
        config({ commands: true, project: ["p.x"], loaders: { ".x": () => (count.reads++, settings) } }),
      );
      const declare = (fs) => [count.builds++, fs.int("port", 0, ""), fs.bool("color", true, "")];
      for (const name of names) large.rule(echo(declare), name);
      const cwd = folder({ "p.x": "" });
      expect((await large.invoke(line, { cwd, env: { HOME: cwd } })).exitCode).toBe(0);
      return count;
    };
    const [small, large] = [await counts(10), await counts(40)];
    expect(large).toEqual({ reads: 1, builds: 4 * small.builds });
  },
);
