// A built program holds only the code that it can reach.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { node, printed } from "../support/sandbox.js";
import { build, project } from "../support/shipping.js";

function codeOf(plugin?: string) {
  const cwd = project({
    "src/main.ts": `import { Application } from "cmdrule";
      ${plugin ? `import { ${plugin} } from "cmdrule/plugins";` : ""}
      await new Application("tool", "1").rule(class { run() { return "ok"; } }, "go")${plugin ? `.plugin(${plugin}())` : ""}.run();`,
  });
  expect([build(cwd, "--strict").exitCode, node(["dist/main.js", "go"], { cwd })]).toEqual([0, printed("ok\n")]);
  const files = readdirSync(join(cwd, "dist")).filter((name) => /\.m?js$/.test(name));
  return files.map((name) => readFileSync(join(cwd, "dist", name), "utf8")).join("");
}

const PARTS = { yaml: "YAMLParseError", toml: "TomlError", configCommands: "no command has the setting" };
const partsIn = (code) => Object.keys(PARTS).filter((name) => code.includes(PARTS[name]));

test("a program with no plugin is under 450 kB of code", () => {
  const code = codeOf();
  expect([partsIn(code), Buffer.byteLength(code) < 450_000]).toEqual([[], true]);
});

test.each([
  ["jsonOutput", []],
  ["completion", []],
  ["docs", []],
  ["config", ["yaml", "toml", "configCommands"]],
])("a program with %s holds %j", (plugin, parts) => {
  expect(partsIn(codeOf(plugin))).toEqual(parts);
});
