import { lazy } from "cmdrule";
import { docs, jsonOutput, renderDocs } from "cmdrule/plugins";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import { comparePrograms } from "../../src/bin/diff/commands.js";
import { folder } from "../support/files.js";
import { echo, holder, newApp, refused } from "../support/programs.js";

describe("a skill", () => {
  const Flagged = echo(
    (fs) => [fs.int("steps", 1, "How many."), fs.string("token", "hunter2", "", { secret: true })],
    "Migrate.",
  );
  function program(groups, description = "Runs the site.") {
    const app = newApp({ description, usageExitCode: 64 })
      .plugin(docs())
      .plugin(jsonOutput())
      .rule(echo(), "covert", "", { hidden: true });
    for (let index = 0; index < groups; index++) app.rule(Flagged, `db${index} migrate`, "<to>", { effect: "destroy" });
    return app;
  }

  test("says how to call the program, and lists each visible command with its effect", async () => {
    const text = renderDocs(await program(1).describe(), "skill");
    expect(text).toMatch(
      /`-json`[^]*exit code 64[^]*^- `myapp db0 migrate <to>`: Migrate\. \(effect: destroy\)$[^]*-steps/m,
    );
    expect(text).not.toMatch(/covert|token|hunter2|myapp docs/);
  });

  test("tells of an alias that is deprecated", async () => {
    const app = program(1).alias("old", "db0 migrate", { deprecated: "use db0 migrate" });
    expect(renderDocs(await app.describe(), "skill")).toMatch(/^- `myapp old`.*deprecated: use db0 migrate/m);
  });

  test.each(['a: "b" #c --- \\ \u2028 <x>\n---\nname: other', "😀".repeat(2000)])(
    "an author's text cannot break the front matter",
    async (description) => {
      const [, front] = renderDocs(await program(1, description).describe(), "skill").split("---");
      expect(parse(front)).toEqual({ name: "myapp", description: expect.stringMatching(/^.{1,1024}$/) });
    },
  );

  test.each([40, 450])(
    "of %d groups stays within 500 lines, and -check watches the files beside it",
    async (groups) => {
      const cwd = folder();
      const run = async (count, flags = "") =>
        (await program(count).invoke(`docs -format skill ${flags}`, { cwd })).exitCode;
      const references = join(cwd, "skills/myapp/references");
      expect([await run(groups), await run(groups, "-check")]).toEqual([0, 0]);
      const main = readFileSync(join(cwd, "skills/myapp/SKILL.md"), "utf8");
      expect([main.split("\n").length <= 500, main]).toEqual([true, expect.stringContaining("(references/db7.md)")]);
      const detail = readFileSync(join(references, "db7.md"), "utf8");
      expect(detail).toContain("-steps");
      writeFileSync(join(references, "db7.md"), `${detail}more`);
      writeFileSync(join(references, "mine.md"), "");
      expect([await run(groups, "-check"), await run(1), readdirSync(references)]).toEqual([1, 0, ["mine.md"]]);
    },
  );
});

describe("the reference of one command", () => {
  const broken = lazy(() => Promise.reject(new Error("this must not load")));
  const app = newApp()
    .root(holder((fs) => fs.string("profile", "", "")))
    .rule(
      lazy(async () => echo((fs) => fs.int("steps", 1, ""))),
      "db migrate",
    )
    .rule(echo(), "db migrate undo")
    .rule(broken, "db drop")
    .rule(broken, "other")
    .alias("m", "db migrate")
    .plugin(docs());

  test("as JSON has the way to it, and what is below", async () => {
    const { only, commands } = JSON.parse((await app.invoke("docs -format json db migrate")).stdout);
    const migrate = {
      name: "migrate",
      inputSchema: { properties: { steps: {}, profile: {} } },
      commands: [{ name: "undo" }],
    };
    expect({ only, commands }).toMatchObject({
      only: ["db", "migrate"],
      commands: [{ name: "db", commands: [migrate] }],
    });
  });

  test("as Markdown starts with it, through an alias too, and has its inherited flags", async () => {
    expect((await app.invoke("docs m")).stdout).toMatch(
      /^# myapp db migrate\n[^]*-steps[^]*-profile[^]*## myapp db migrate undo/,
    );
    expect(await app.invoke("docs db migrat")).toMatchObject(refused("unknown-command", 'Did you mean "migrate"'));
  });
});

describe("a result's shape", () => {
  const describing = (output) => newApp().rule(echo(), "go", "", { output }).describe();
  const item = z.object({ id: z.number().describe("The key."), tag: z.string().optional() });

  test("is in the reference", async () => {
    expect(renderDocs(await describing(z.array(item)), "md")).toContain(
      "| `[].id` | The key. (number) |\n| `[].tag` | (string; optional) |",
    );
  });

  test.each([
    [item.omit({ tag: true }), ["result [].tag"]],
    [item.extend({ id: z.string() }), ["result [].id"]],
    [item.extend({ id: z.number().nullable() }), ["result [].id"]],
    [item.partial(), ["result [].id"]],
    [item.extend({ tag: z.string(), more: z.lazy(() => item) }), []],
  ])("case %# of a change breaks what a script may have read", async (next, subjects) => {
    const { breaking } = comparePrograms(await describing(z.array(item)), await describing(z.array(next)));
    expect(breaking.map(({ subject }) => subject)).toEqual(subjects);
  });

  test("must have a JSON Schema", async () => {
    expect(() => describing(String)).toThrow("has a JSON Schema");
    expect(JSON.stringify(await describing(z.date()))).not.toContain("outputSchema");
  });
});

test.each([
  ["an alias is gone", (app) => app.rule(echo(), "a").alias("b", "a"), (app) => app.rule(echo(), "a"), 1],
  [
    "an alias has another target",
    (app) => app.rule(echo(), "a").alias("b", "a"),
    (app) => app.rule(echo(), "a").alias("b", "a x"),
    1,
  ],
  [
    "a command moved, and left an alias",
    (app) => app.rule(echo(), "a"),
    (app) => app.rule(echo(), "g a").alias("a", "g a"),
    0,
  ],
  [
    "a name is new beside a fallback",
    (app) => app.rule(echo(), "a", "<x>", { fallback: true }),
    (app) => app.rule(echo(), "a", "<x>", { fallback: true }).rule(echo(), "b"),
    1,
  ],
  [
    "a last word became optional",
    (app) => app.rule(echo(), "a", "[<x>] <y>"),
    (app) => app.rule(echo(), "a", "[<x>] [<y>]"),
    1,
  ],
])("diff judges that %s", async (_name, old, next, count) => {
  expect(comparePrograms(await old(newApp()).describe(), await next(newApp()).describe()).breaking).toHaveLength(count);
});
