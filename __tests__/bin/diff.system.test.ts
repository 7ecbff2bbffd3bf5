import { renderDocs } from "cmdrule/plugins";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { echo, newApp } from "../support/programs.js";
import { TSC_7 } from "../support/runtimes.js";
import { BARE, exec, folder, must, printed, ROOT, tsconfig } from "../support/sandbox.js";

const flags = (declare, options?) => newApp().rule(echo(declare), "go", "", options);
const text = (options?, initial = "") => flags((fs) => fs.string("a", initial, "", options));

describe("the command", () => {
  const diff = (cwd, ...args) => exec(join(BARE, "node_modules/.bin/cmdrule"), ["diff", ...args], { cwd });
  const saved = async (app) => renderDocs(await app.describe(), "json");

  test("prints the breaking changes first and exits 1, or else 0", async () => {
    const cwd = folder({
      "a.json": await saved(text()),
      "b.json": Buffer.from(`\ufeff${await saved(text({ short: "x" }, "b"))}`, "utf16le"),
    });
    expect(diff(cwd, "a.json", "b.json")).toEqual({
      exitCode: 1,
      stdout:
        'breaking: myapp go -a: its default changed from "" to "b"\ncompatible: myapp go -a: the letter -x is new\n',
      stderr: "",
    });
    expect(JSON.parse(diff(cwd, "-json", "a.json", "b.json").stdout)).toMatchObject({
      breaking: [{ command: "myapp go", subject: "-a" }],
      compatible: [{}],
    });
    expect(diff(cwd, "a.json", "a.json")).toEqual(printed("No changes.\n"));
  });

  test.each(["{", "null", '{"name": "x", "version": "1"}', '{"format": 3}', undefined])(
    "%j is a usage error",
    (content) => {
      const cwd = folder(content ? { "a.json": content } : {});
      expect(diff(cwd, "a.json", "a.json")).toMatchObject({
        exitCode: 2,
        stdout: "",
        stderr: expect.stringContaining("cannot read the description"),
      });
    },
  );

  test("a description that d4e07cb wrote opens, and today's of the same program breaks nothing", () => {
    const cwd = folder({ "tsconfig.json": tsconfig() });
    for (const name of ["classes.ts", "description.json"])
      cpSync(join(ROOT, "__tests__/released/d4e07cb", name), join(cwd, name));
    must(process.execPath, [TSC_7], cwd);
    must(process.execPath, ["classes.js", "docs", "-format", "json", "-out", "new.json"], cwd);
    expect(diff(cwd, "description.json", "new.json")).toEqual(
      printed(expect.stringMatching(/^(compatible: tool (docs|completion|__complete)[ :].*\n)+$/)),
    );
    const changed = readFileSync(join(cwd, "new.json"), "utf8").replace('"default": "v"', '"default": "w"');
    expect(diff(folder({ "new.json": changed }), join(cwd, "description.json"), "new.json").stdout).toMatch(
      /^breaking: tool build -prefix: its default/,
    );
  });
});
