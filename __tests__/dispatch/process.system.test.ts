import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { program } from "../support/processes.js";
import { exec, folder, node, printed, script } from "../support/sandbox.js";

const shell = (line: string, main: string) => exec("bash", ["--norc", "-c", `set -o pipefail; ${line}`, main]);

test.each([
  ["return 3", 3],
  ["return 256", 1],
  ["return -1", 1],
  ["process.exitCode = 4", 4],
])("%s exits %d", (body, exitCode) => expect(node([program(body)])).toEqual({ exitCode, stdout: "", stderr: "" }));

describe("output", () => {
  test.each([
    ["context.log", 'for (let i = 0; i < 5000; i++) context.log("x".repeat(999))'],
    ["a result", 'return "x".repeat(4_999_999)'],
    ["the stream, before a failure", 'context.stdout.write("x".repeat(5_000_000)); return 1'],
  ])("5 MB through %s all reaches a slow pipe", (_name, body) => {
    expect(shell('node "$0" | (sleep 0.3; wc -c)', program(body)).stdout.trim()).toBe("5000000");
  });

  test("context and console stay in order", () => {
    const main = program('context.log("2"); console.log("3"); context.log("4"); return "5"', 'console.log("1");');
    expect(node([main])).toEqual(printed("1\n2\n3\n4\n5\n"));
    expect(node([program('context.log("1"); console.log("2"); return "3"')])).toEqual(printed("1\n2\n3\n"));
  });

  test("a program that replaces process.stdout.write sees what context.log prints", () => {
    const main = program('context.log("a")', "process.stdout.write = (text) => process.stderr.write(text);");
    expect(node([main])).toEqual({ exitCode: 0, stdout: "", stderr: "a\n" });
  });
});

describe("what is loaded", () => {
  test("one of 1,000 lazy commands loads one module, and the overview none", () => {
    const modules = Array.from({ length: 1000 }, (_, n) => [
      `c${n}.js`,
      `console.error("loaded ${n}"); export default class { run() {} }`,
    ]);
    const cwd = folder({
      ...Object.fromEntries(modules),
      "main.js": `import { Application, lazy } from "cmdrule";
        const app = new Application("myapp", "1");
        for (let n = 0; n < 1000; n++) app.rule(lazy(() => import(\`./c\${n}.js\`)), \`c\${n}\`, "", { summary: "One." });
        await app.run();`,
    });
    expect(node(["main.js", "c500"], { cwd }).stderr).toBe("loaded 500\n");
    expect(node(["main.js", "help", "c7"], { cwd }).stderr).toBe("loaded 7\n");
    expect(node(["main.js"], { cwd })).toEqual(printed(expect.stringMatching(/c999 +One\.\n$/)));
  });

  test.each([
    [
      "a plain dispatch",
      'import { Application } from "cmdrule"; await new Application("a", "1").root(class { run() {} }).run();',
      ["chunks/core.js", "index.js"],
    ],
    ["scan", 'import { scan } from "cmdrule/scan"; scan().all();', ["scan.js"]],
    [
      "a dispatch with every plugin and no config file",
      `import { Application } from "cmdrule"; import * as plugins from "cmdrule/plugins";
       const app = new Application("a", "1").root(class { run() {} });
       for (const name of ["config", "prompts", "completion", "docs", "mcp"]) app.plugin(plugins[name]());
       await app.run();`,
      ["chunks/core.js", "chunks/plugins.js", "index.js", "plugins.js"],
    ],
  ])("%s loads only what it needs", (_name, source, expected) => {
    const main = script(source);
    const coverage = join(dirname(main), "coverage");
    expect(node([main], { env: { NODE_V8_COVERAGE: coverage } })).toEqual(printed(""));
    const report = readFileSync(join(coverage, exec("ls", [coverage]).stdout.trim()), "utf8");
    const loaded = JSON.parse(report).result.flatMap(({ url }) =>
      url.replace("cmdrule/dist/", "").split("node_modules/").slice(1),
    );
    expect(loaded.sort()).toEqual(expected);
  });

  test("an uncaught DefinitionError is not buried under a line of the bundle", () => {
    const { exitCode, stderr } = node([
      program("", 'new Application("a", "1").rule(class Bad { run() {} }, "go", "<a");'),
    ]);
    expect([exitCode, stderr]).toEqual([1, expect.stringContaining('DefinitionError: Bad (command "go")')]);
    expect(stderr.length).toBeLessThan(3000);
  });

  test("a stack trace keeps our names", () => {
    expect(node([program('throw new Error("boom")')], { env: { CMDRULE_DEBUG: "1" } }).stderr).toMatch(
      /at Go\.run .*at (async )?dispatch /s,
    );
  });
});

test.each([
  ["undefined.length", "Cannot read properties of undefined (reading 'length')"],
  ["nosuch()", "nosuch is not defined"],
  ['process.getBuiltinModule("path").join(1)', 'The "path" argument must be of type string. Received type number (1)'],
  ["throw TypeError('a\\n    at /b.js:1:1')", "a\n    at /b.js:1:1"],
])("the slip %s is placed in the user's file", (slip, message) => {
  const source = `import { Application } from "cmdrule";
    const go = async () => { await 0;
      ${slip}; };
    await new Application("myapp", "1").root(class { run() { return go(); } }).run();`;
  const main = join(folder({ "my (new) app/main.js": source }), "my (new) app/main.js");
  const stderr = `myapp: ${message}\n  at ${main}:3 (CMDRULE_DEBUG=1 shows the stack)\n`;
  expect(node([main])).toEqual({ exitCode: 1, stdout: "", stderr });
});

test("a stack trace names our functions, at a line that reads as our source does", () => {
  const { stderr } = node([program('throw new Error("boom")')], { env: { CMDRULE_DEBUG: "1" } });
  const [, file, line] = /file:\/\/(\S+cmdrule\/dist\/\S+):(\d+):\d+/.exec(stderr)!;
  expect(stderr).toContain("at callThrough ");
  expect(readFileSync(file, "utf8").split("\n")[Number(line) - 1]).toContain("command.run(...values)");
});
