import Ajv from "ajv";
import Ajv2020 from "ajv/dist/2020.js";
import { completion, docs, mcp, renderDocs } from "cmdrule/plugins";
import { chmodSync, lstatSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { newApp } from "../support/programs.js";
import { folder } from "../support/files.js";
import { app } from "../support/documented-program.js";

const print = async (format) => (await app.invoke(`docs -format ${format} -out -`)).stdout;

test.each(["md", "man", "json"] as const)("%s is what renderDocs gives, and holds no secret", async (format) => {
  expect(await print(format)).toBe(renderDocs(await app.describe(), format));
  expect(await print(format)).not.toMatch(format === "json" ? /hunter2/ : /hunter2|covert/);
});

test("Markdown has a section for each command, and text stays text", async () => {
  const text = await print("md");
  expect(text.match(/^#.*/gm)).toEqual([
    "# myapp",
    ...["db", "db go", "bare", "auth", "completion", "mcp", "docs"].map((name) => `## myapp ${name}`),
  ]);
  expect(text).toContain(
    '.SH a \\| b &lt;b&gt;c&lt;/b&gt; \\*d\\* \\\\fB "e" \\`f\\` &amp;amp; 日本 🚀\n\'x\n\\# g\n\\- h\n1\\. i\n',
  );
  expect(text).toContain("| `[<a\\|b>...]` | (int) |");
  expect(text).toContain("````text\nmyapp db go '```'\n.hidden\n````");
  expect(text).toContain("| `port=<n>` | Its port. (default: 1) |");
  for (const row of text.match(/^\|.*/gm)!) expect(row.replace(/\\./g, "").split("|")).toHaveLength(4);
});

test.each([Ajv, Ajv2020])("each JSON Schema compiles in strict mode, and judges input", async (Validator) => {
  const all = (command) => [command, ...command.commands.flatMap(all)];
  const commands = all(JSON.parse(await print("json"))).filter(({ kind }) => kind === "command");
  const validators = new Map(
    commands.map(({ name, inputSchema }) => [name, new Validator({ strict: true }).compile(inputSchema)]),
  );
  const accepts = (extra) => validators.get("go")!({ key: "k", mode: "a", ...extra });
  expect(accepts({ "a|b": [1], "--key": true, tag: ["x"], int: 1, json: { a: 1 }, format: "inherited" })).toBe(true);
  const wrong = [{ mode: "c" }, { mode: undefined }, { int: 1.5 }, { token: "t" }, { covert: true }, { config: "c" }];
  expect(wrong.filter(accepts)).toEqual([]);
});

describe("files", () => {
  test("docs/CLI.md is the default, and -check tells when it is stale", async () => {
    const cwd = folder();
    const file = join(cwd, "docs/CLI.md");
    const exitOf = async (line) => (await app.invoke(line, { cwd })).exitCode;
    expect([await exitOf("docs -check"), await exitOf("docs"), await exitOf("docs -check")]).toEqual([1, 0, 0]);
    expect(readFileSync(file, "utf8")).toBe(await print("md"));
    writeFileSync(file, "old");
    expect([await exitOf("docs -check"), readFileSync(file, "utf8"), await exitOf("docs -check -out -")]).toEqual([
      1,
      "old",
      2,
    ]);
  });

  test("a link stays a link, and the file keeps its mode", async () => {
    const cwd = folder({ "real.md": "old" });
    symlinkSync("real.md", join(cwd, "link.md"));
    chmodSync(join(cwd, "real.md"), 0o600);
    await app.invoke("docs -out link.md", { cwd });
    expect([lstatSync(join(cwd, "link.md")).isSymbolicLink(), statSync(join(cwd, "real.md")).mode & 0o777]).toEqual([
      true,
      0o600,
    ]);
    expect(readFileSync(join(cwd, "real.md"), "utf8")).toBe(await print("md"));
  });
});

test("a plugin's command can be renamed or hidden, and docs says where it wrote", async () => {
  const cwd = folder();
  const renamed = newApp()
    .plugin(docs({ rule: { name: "dev reference" } }))
    .plugin(completion({ rule: { hidden: true } }))
    .plugin(mcp({ rule: { name: "serve", hidden: true } }));
  expect(await renamed.invoke("dev reference", { cwd })).toMatchObject({
    stdout: "",
    stderr: `Wrote ${cwd}/docs/CLI.md\n`,
  });
  expect((await renamed.invoke("help")).stdout).not.toMatch(/completion|serve|mcp|docs/);
  expect([(await renamed.invoke("completion bash")).exitCode, (await renamed.parse("serve")).path]).toEqual([
    0,
    ["serve"],
  ]);
});

describe("a file that is there already", () => {
  const saved = (name) => readFileSync(join(__dirname, "../released", name), "utf8");

  test.each([
    ["md", "docs/CLI.md"],
    ["man", "docs/myapp.1"],
    ["json", "docs/CLI.json"],
    ["config-schema", "docs/config.schema.json"],
    ["skill", "skills/myapp/SKILL.md"],
  ])("in the format %s is replaced only if docs wrote it, or -out names it", async (format, file) => {
    const cwd = folder({ [file]: "# myapp\n\nMy own words.\n" });
    const write = (more = "") => app.invoke(`docs -format ${format} ${more}`, { cwd });
    expect(await write()).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("docs did not write it") });
    expect(readFileSync(join(cwd, file), "utf8")).toContain("My own words.");
    expect([(await write(`-out ${file}`)).exitCode, (await write()).exitCode]).toEqual([0, 0]);
  });

  test.each([
    ["skill", "skills/myapp/SKILL.md", "17eb3c2/SKILL.md"],
    ["json", "docs/CLI.json", "d4e07cb/description.json"],
  ])("in the format %s is replaced if a release wrote it", async (format, file, old) => {
    expect((await app.invoke(`docs -format ${format}`, { cwd: folder({ [file]: saved(old) }) })).exitCode).toBe(0);
  });

  test("is never replaced if it is read-only", async () => {
    const cwd = folder({ "mine.md": "mine" });
    chmodSync(join(cwd, "mine.md"), 0o444);
    expect((await app.invoke("docs -out mine.md", { cwd })).stderr).toContain("it is read-only");
    expect(readFileSync(join(cwd, "mine.md"), "utf8")).toBe("mine");
  });
});
