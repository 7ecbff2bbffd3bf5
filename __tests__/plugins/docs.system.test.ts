import { renderDocs } from "cmdrule/plugins";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { newApp } from "../support/programs.js";
import { describeWith, exec, folder, script } from "../support/sandbox.js";
import { app, HOSTILE } from "../support/documented-program.js";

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
