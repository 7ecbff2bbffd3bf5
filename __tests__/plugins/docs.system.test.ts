import { Arg, Rest, types } from "cmdrule";
import { completion, config, docs, mcp, renderDocs } from "cmdrule/plugins";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { echo, holder, newApp } from "../support/programs.js";
import { describeWith, exec, folder, script } from "../support/sandbox.js";

const HOSTILE = `.SH a | b <b>c</b> *d* \\fB "e" \`f\` &amp; 日本 🚀\n'x\n# g\n- h\n1. i\n\n  indented\n\n${"long ".repeat(40)}`;

const Everything = echo((fs) => {
  for (const name of ["string", "bool", "int", "number", "bigint", "duration", "url", "path", "json"])
    fs.flag(types[name], name, undefined, "");
  fs.strings("tag", ["a"], HOSTILE);
  fs.count("level", "");
  fs.flag(types.choice("a", "b"), "mode", undefined, "", { required: true, deprecated: true });
  fs.flag(
    types.variant({ mysql: { flags: (keys) => ({ port: keys.int("port", 1, "Its port.") }) } }),
    "backend",
    undefined,
    "",
  );
  fs.string("token", "hunter2", "", { secret: true });
  fs.bool("covert", false, "", { hidden: true });
  fs.bool("key", false, "");
}, HOSTILE);

const app = newApp({ description: HOSTILE })
  .root(holder((fs) => fs.string("format", "", "The user's own.")))
  .rule(Object.assign(Everything, { examples: ["myapp db go '```'", ".hidden"] }), "db go", "<key> [<a|b>...]", {
    params: [Arg("A key."), Rest(types.int)],
  })
  .rule(echo(), "covert", "", { hidden: true })
  .rule(echo(), "bare")
  .topic("auth", "Signing in.")
  .plugin(config())
  .plugin(completion())
  .plugin(mcp())
  .plugin(docs());

describeWith("mandoc")("the man page", () => {
  test.each([
    ["a full program", app],
    ["an empty one", newApp()],
  ])("of %s passes mandoc's lint", async (_name, one) => {
    expect(exec("mandoc", ["-T", "lint"], { input: renderDocs(await one.describe(), "man") })).toEqual({
      exitCode: 0,
      stdout: "",
      stderr: "",
    });
  });

  test("shows text as it was written, and the date it is given", async () => {
    const { stdout } = exec("mandoc", ["-T", "utf8", "-O", "width=200"], {
      input: renderDocs(await app.describe(), "man", { date: "2026-01-02" }),
    });
    expect(stdout).toContain(HOSTILE.split("\n")[0]);
    expect(stdout).toMatch(/^ +\.hidden$.*2026-01-02/ms);
  });
});

describe("files", () => {
  test("a write that fails half way leaves the old file, and nothing else", () => {
    const main = script(`import { Application } from "cmdrule"; import { docs } from "cmdrule/plugins";
      await new Application("myapp", "1", { description: "x".repeat(100_000) }).plugin(docs()).run();`);
    const cwd = folder({ "CLI.md": "old" });
    const { exitCode, stderr } = exec("sh", ["-c", 'ulimit -f 8; node "$0" docs -out CLI.md', main], { cwd });
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining("myapp: cannot write")]);
    expect([readdirSync(cwd), readFileSync(join(cwd, "CLI.md"), "utf8")]).toEqual([["CLI.md"], "old"]);
  });
});

describeWith("mandoc")("in the man page", () => {
  test("the lines of a list stay apart, and a URL is never hyphenated", async () => {
    const page = renderDocs(
      await newApp({ description: "Steps:\n- one\n- two, at\nhttps://example.com/a-b" }).describe(),
      "man",
    );
    expect(page).toContain("\\%https://");
    expect(exec("mandoc", ["-T", "ascii"], { input: page }).stdout).toMatch(
      / +Steps:\n +- one\n +- two, at https:\/\/example.com\/a-b\n/,
    );
  });
});
