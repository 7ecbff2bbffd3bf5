import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { REFERENCE_HELP } from "../support/programs.js";
import { BARE, exec, folder, must, node, printed, ROOT, TOOLS, TARBALL } from "../support/sandbox.js";

test("publint and attw find no fault", () => {
  expect(exec(join(TOOLS, "publint"), ["--strict", TARBALL])).toMatchObject({ exitCode: 0 });
  expect(exec(join(TOOLS, "attw"), [TARBALL])).toMatchObject({ exitCode: 0 });
});

test("the package's code reads without a source map", () => {
  const dist = join(BARE, "node_modules/cmdrule/dist");
  expect(readdirSync(dist, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".map"))).toEqual([]);
  expect(readFileSync(join(dist, "chunks/core.js"), "utf8")).toContain("function problemsOf(line, options) {");
});

test.each([
  [["go"], 4],
  [["help"], 6],
  [["go", "-config", "c.json"], 6],
])("%j loads %d of our files", (argv, count) => {
  const source = `import { Application } from "cmdrule"; import { config } from "cmdrule/plugins";
    await new Application("tool", "1").rule(class { run() {} }, "go").plugin(config()).run();`;
  const cwd = folder({ "main.js": source, "c.json": "{}" });
  const { stderr } = node(["main.js", ...argv], { cwd, env: { NODE_DEBUG: "esm" } });
  expect(stderr.match(/Translating StandardModule .*cmdrule.dist/g)).toHaveLength(count);
});

test("installing brings one other package, and the notices of those that are bundled", () => {
  expect(readdirSync(join(BARE, "node_modules")).filter((name) => !name.startsWith("."))).toEqual(["acorn", "cmdrule"]);
  expect(exec("cat", [join(BARE, "node_modules/cmdrule/dist/THIRD-PARTY-NOTICES.txt")]).stdout).toMatch(
    /reflect-metadata.*Apache License/s,
  );
});

test.each([
  [
    "cmdrule",
    "Application Arg Around Command CommandError DefinitionError Embed Flag FlagSet Params Rest Rule UsageError confirm describeFailure details directories emit hasColor helpOf inputOf isInteractive lazy readInput runCommand runInfo table takeTerminal types watchOutput",
  ],
  [
    "cmdrule/plugins",
    "analytics ask completion config debug docs extensions info jsonOutput logger mcp output progress prompts renderDocs saveConfig updateNotice verbosity warn",
  ],
  ["cmdrule/functions", "cli fromFunctions"],
  ["cmdrule/scan", "options scan"],
])("%s exports only its public names", (entry, names) => {
  const source = `(async () => { for (const one of [require("${entry}"), await import("${entry}")]) console.log(Object.keys(one).sort().join(" ")); })()`;
  expect(node(["-e", source], { cwd: BARE })).toEqual(printed(`${names}\n${names}\n`));
});

test("the reference program runs from a git install", () => {
  const repository = folder({}, process.env.SANDBOX);
  for (const name of [
    "src",
    "scripts",
    "package.json",
    "package-lock.json",
    "tsconfig.json",
    ".swcrc",
    ".npmrc",
    ".gitignore",
  ]) {
    cpSync(join(ROOT, name), join(repository, name), { recursive: true });
  }
  must(
    "sh",
    ["-c", "git init -q && git add . && git -c user.name=test -c user.email=test@example.com commit -qm test"],
    repository,
  );

  const cwd = folder(
    {
      "package.json": '{ "type": "module" }',
      "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
    },
    process.env.SANDBOX,
  );
  cpSync(join(ROOT, "examples/myapp"), cwd, { recursive: true });
  must("npm", ["install", "--prefer-offline", "--no-audit", `git+file://${repository}`], cwd);
  const myapp = (...args) => exec(join(TOOLS, "tsx"), ["main.ts", ...args], { cwd });
  expect(myapp()).toEqual(printed(REFERENCE_HELP));
  expect(myapp("version")).toEqual(printed("myapp v0.0.1\n"));
  expect(myapp("add", "-show-extra", "k", "u", "a", "b")).toEqual(printed("k => u\n  [a b]\n"));
}, 300_000);
