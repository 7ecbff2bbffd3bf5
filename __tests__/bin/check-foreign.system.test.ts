// `check` and `describe` for programs on commander and oclif, held to the real parsers.
import fc from "fast-check";
import { existsSync, mkdirSync, symlinkSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { RUNTIMES } from "../support/runtimes.js";
import { BARE, CMDRULE, folder, node, tsconfig } from "../support/sandbox.js";

const SEED = Number(process.env.FUZZ_SEED ?? 1);
const LINES = Number(process.env.FUZZ_RUNS ?? 1500);

function project(files, packages: Record<string, string>, parent = BARE) {
  const cwd = folder(
    { "package.json": JSON.stringify({ name: "@acme/tool-cli", bin: { tool: "cli.cjs", tl: "cli.cjs" } }), ...files },
    parent,
  );
  for (const [name, installed] of Object.entries(packages)) {
    mkdirSync(dirname(join(cwd, "node_modules", name)), { recursive: true });
    symlinkSync(join(RUNTIMES, installed), join(cwd, "node_modules", name));
  }
  return cwd;
}

const cmdrule = (cwd, ...argv) => node([CMDRULE, ...argv], { cwd });

/** The severity of each line's first finding, or "". */
function verdicts(cwd, app, lines: string[]) {
  writeFileSync(join(cwd, "calls.sh"), lines.join("\n"));
  const { stdout, stderr } = cmdrule(cwd, "check", "--app", app, "--json", "calls.sh");
  const { findings, unchecked } = JSON.parse(stdout || JSON.stringify(stderr));
  const at = (index) => findings.find(({ line }) => line === index + 1);
  return { unchecked, all: Object.fromEntries(lines.map((line, index) => [line, at(index)?.severity ?? ""])) };
}

function randomLines(words: string[], starts: string[]) {
  const line = fc.tuple(
    fc.array(fc.constantFrom(...words), { maxLength: 1 }),
    fc.constantFrom(...starts),
    fc.array(fc.constantFrom(...words), { maxLength: 4 }),
  );
  const lines = fc
    .sample(line, { seed: SEED, numRuns: LINES })
    .map(([before, start, after], index) => [...(index % 3 ? [] : before), start, ...after].join(" ").trim());
  return [...new Set(lines)];
}

/** Compares the findings with what the real parser does: `oracle` prints whether it ran each line of lines.json. */
function expectAgreement(cwd, app, lines: string[], oracle: string) {
  writeFileSync(join(cwd, "lines.json"), JSON.stringify(lines));
  const ran = JSON.parse(node([oracle], { cwd }).stdout.split("\n").at(-2)!);
  const { all } = verdicts(
    cwd,
    app,
    lines.map((line) => `tool ${line}`),
  );
  const isError = (line) => all[`tool ${line}`] === "error";
  expect(lines.filter((line, index) => ran[index] && isError(line)).slice(0, 10)).toEqual([]);
  const refused = lines.filter((_line, index) => !ran[index]);
  expect([refused.length < lines.length * 0.9, refused.filter(isError).length > refused.length * 0.7]).toEqual([
    true,
    true,
  ]);
}

const BUILD = `function build({ Command, Option }, act, major, isPositional) {
  const program = new Command("inner").version("1.2.3").exitOverride().configureOutput({ writeErr() {}, writeOut() {} });
  if (isPositional) program.enablePositionalOptions();
  program.option("-v, --verbose").option("-c, --config <file>").option("--label <l...>").option("--debug [filter]");
  const deploy = program.command("deploy <site> [more...]").alias("d").description("Ship it.").action(act)
    .option("-p, --port <n>", "The port.", Number, 80).option("-n, --no-git").option("-f, --force").option("-c, --check")
    .addOption(new Option("-e, --env <name>").choices(["dev", "prod"])).option("-m, --minify [how]").option("--no-minify");
  if (major < 13) deploy.option("-cr, --create");
  const db = program.command("db").option("--url <u>");
  db.command("migrate [steps]").allowExcessArguments(false).option("-t, --tag <t...>").option("--verbose").action(act);
  db.command("status", { isDefault: true }).option("--long").action(act);
  program.command("remote").action(act).command("add <name>").action(act);
  const exec = program.command("exec <cmd>").allowUnknownOption().allowExcessArguments().action(act);
  if (isPositional) exec.passThroughOptions();
  program.command("plugin", "A separate executable.");
  program._executeSubCommand = act;
  if (major > 7) program.hook("preAction", act);
  return program;
}`;
const TRAP = '() => process.getBuiltinModule("fs").writeFileSync("ran", "")';

describe.each([7, 12, 15])("commander %d", (major) => {
  const packages = { commander: `commander${major}` };
  const cli = (isPositional = false) => `${BUILD} console.log("noise");
    try { build(require("commander"), ${TRAP}, ${major}, ${isPositional}).parse(); } finally { (${TRAP})(); }`;
  // Only a newer Node can require commander 15, which is an ES module.
  const esm = (code) =>
    code.replace('require("commander")', 'await import("commander").then((all) => all.default ?? all)');
  const FORMS = {
    "cli.mjs": esm(cli()),
    "late.mjs": esm(
      `${BUILD} const program = build(require("commander"), ${TRAP}, ${major}); setTimeout(() => program.parseAsync().finally(${TRAP}), 200);`,
    ),
    "exported.mjs": esm(`${BUILD} export const program = build(require("commander"), ${TRAP}, ${major});`),
    "cli.cjs": cli(),
    "exported.cjs": `${BUILD} module.exports = { program: build(require("commander"), ${TRAP}, ${major}) };`,
  };

  test.each(Object.keys(FORMS))("%s is read, and nothing of it runs", (app) => {
    const cwd = project(FORMS, packages);
    const expected = {
      "tool deploy x -p 1 -n --no-git -fm --no-minify -V": "",
      "npx @acme/tool-cli@2 d x -edev": "",
      "tool plugin any --thing": "",
      "tool help deploy": "",
      "tool db --long": "",
      "tool db migrate -t a -v b": "",
      "tool deploy x -cr": "",
      "tl deploy x --prot 1": "error",
      "tool deploy x --env stage": "error",
      "tool deplyo": "error",
      "tool version": "error",
      "tool help gone": "error",
      "tool db migrate 1 2": "error",
      "tool remote rm x": "warning",
      "tool gone --help": "warning",
    };
    expect(verdicts(cwd, app, Object.keys(expected))).toEqual({
      all: expected,
      unchecked: ["the values of --port", "the separate executable of plugin"],
    });
    expect(existsSync(join(cwd, "ran"))).toBe(false);
  });

  test.each([false, true])(
    "no line that it runs is an error, with positional options: %s",
    (isPositional) => {
      const oracle = `import { readFileSync } from "node:fs"; ${BUILD} const library = require("commander");
      console.log(JSON.stringify(JSON.parse(readFileSync("lines.json")).map((line) => {
        try { build(library, () => {}, ${major}, ${isPositional}).parse(line.split(" ").filter(Boolean), { from: "user" }); return true; }
        catch (error) { return !error.exitCode; }
      })));`;
      const cwd = project({ "cli.mjs": esm(cli(isPositional)), "oracle.mjs": esm(oracle) }, packages);
      const words =
        "a a dev -5 -- - -v -c --label --debug -p -p1 --port=2 -n -fn -cr -e -m -mf --no-minify -t --tag=x --url --long --gone -z status add help deploy".split(
          " ",
        );
      expectAgreement(
        cwd,
        "cli.mjs",
        randomLines(words, ["", "deploy", "d a", "db", "db migrate", "remote", "remote add", "exec a", "plugin"]),
        "oracle.mjs",
      );
    },
    300_000,
  );

  test("describe prints only the description, and diff finds a lost flag in it", () => {
    const cwd = project({ "cli.mjs": esm(cli()), "new.mjs": esm(cli()).replace('.option("--long")', "") }, packages);
    const { stdout, exitCode } = cmdrule(cwd, "describe", "--app", "cli.mjs");
    const { name, version, commands } = JSON.parse(stdout);
    expect([exitCode, name, version]).toEqual([0, "tool", "1.2.3"]);
    expect(commands.find((one) => one.name === "deploy").flags).toEqual(
      expect.arrayContaining([
        expect.objectContaining({ name: "port", short: "p", defaultValue: 80 }),
        expect.objectContaining({ name: "git", defaultValue: true }),
      ]),
    );
    writeFileSync(join(cwd, "old.json"), stdout);
    writeFileSync(join(cwd, "new.json"), cmdrule(cwd, "describe", "--app", "new.mjs").stdout);
    expect(cmdrule(cwd, "diff", "old.json", "new.json")).toMatchObject({
      exitCode: 1,
      stdout: "breaking: tool db status --long: the flag is gone\n",
    });
  });
});

test.each([
  [
    "a wrapper that spawns",
    'require("child_process").spawnSync(process.execPath, ["real.cjs", ...process.argv.slice(2)], { stdio: "inherit" });',
    "wrapper",
  ],
  ["a guard", 'if (require.main === module) require("./real.cjs");', "require.main"],
  ["a second copy", `new (require(${JSON.stringify(join(RUNTIMES, "commander7"))}).Command)().parse();`, "second copy"],
  ["a module that throws", 'throw new Error("no token");', "cannot be loaded: no token"],
])("%s fails, and says why", (_name, code, advice) => {
  const cwd = project(
    { "cli.cjs": code, "real.cjs": 'require("commander").program.parse();' },
    { commander: "commander12" },
  );
  expect(cmdrule(cwd, "describe", "--app", "cli.cjs")).toMatchObject({
    exitCode: 1,
    stdout: "",
    stderr: expect.stringContaining(advice),
  });
});

test("a commander older than 7 is refused, since its aliases would be missed", () => {
  const cwd = project(
    {
      "cli.cjs": 'require("commander").program.parse();',
      "node_modules/commander/package.json": '{ "version": "6.2.1" }',
      "node_modules/commander/index.js": `module.exports = require(${JSON.stringify(join(RUNTIMES, "commander7"))});`,
    },
    {},
  );
  expect(cmdrule(cwd, "describe", "--app", "cli.cjs")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("commander 6.2.1"),
  });
});

test("a module that imports both libraries is stopped at commander's parse", () => {
  const source = `import "cmdrule"; import { program } from "commander"; program.argument("[any...]").allowUnknownOption().action(${TRAP}).parse();`;
  const cwd = project({ "cli.mjs": source }, { commander: "commander12" });
  expect([cmdrule(cwd, "describe", "--app", "cli.mjs").exitCode, existsSync(join(cwd, "ran"))]).toEqual([0, false]);
});

test("a commander program in TypeScript is read from its source", () => {
  const source =
    'import { program } from "commander"; const name: string = "go"; program.command(name).action(() => {}); program.parse();';
  const cwd = project(
    { "src/cli.ts": source, "tsconfig.json": tsconfig() },
    { commander: "commander12" },
    dirname(CMDRULE).replace(/.node_modules.*/, ""),
  );
  expect(verdicts(cwd, "src/cli.ts", ["tool go", "tool stop"]).all).toEqual({ "tool go": "", "tool stop": "error" });
});

test("describe gives a cmdrule program's description as its docs command does", () => {
  const app = `import { Application } from "cmdrule"; import { docs } from "cmdrule/plugins";
    await new Application("tool", "1").rule(class { run(_a) {} }, "go", "<a>").plugin(docs()).run();`;
  const cwd = project({ "app.mjs": app, "main.mjs": 'import "./app.mjs";' }, {});
  const written = node(["app.mjs", "docs", "-format", "json", "-out", "-"], { cwd });
  for (const module of ["app.mjs", "main.mjs"]) expect(cmdrule(cwd, "describe", "--app", module)).toEqual(written);
});

describe.each([":", " "])("oclif with the separator %j", (topicSeparator) => {
  const command = (body) => `const { Args, Command, Flags } = require("@oclif/core");
    module.exports = class Own extends Command { ${body}; async run() { await this.parse(Own); globalThis.ran = true; } };`;
  const filesWith = (settings = {}) => ({
    "package.json": JSON.stringify({
      name: "tool",
      version: "1.0.0",
      oclif: { bin: "tool", commands: "./commands", topicSeparator, ...settings },
    }),
    "commands/deploy.js": command(`static aliases = ["ship", "site:up"]; static enableJsonFlag = true;
      static args = { site: Args.string({ ignoreStdin: true, options: ["a", "b"] }) };
      static flags = { force: Flags.boolean({ char: "f", allowNo: true, charAliases: ["y"] }), env: Flags.string({ char: "e", options: ["a", "dev"], aliases: ["stage"] }),
        tag: Flags.string({ char: "t", multiple: true }), only: Flags.string({ multiple: true, multipleNonGreedy: true, options: ["dev"], delimiter: "," }) }`),
    "commands/config/index.js": command(
      'static args = { key: Args.string({ ignoreStdin: true }) }; static flags = { force: Flags.boolean({ char: "f" }) }',
    ),
    "commands/config/set.js": command("static flags = { env: Flags.string() }"),
    "commands/db/run.js": command("static strict = false"),
    "commands/pass.js": command('static strict = false; static "--" = false'),
    "manifest.cjs": `require("@oclif/core").Config.load({ root: __dirname }).then(({ commands }) => require("fs").writeFileSync("oclif.manifest.json",
      JSON.stringify({ version: "1.0.0", commands: Object.fromEntries(commands.filter(({ id, aliases }) => !aliases.includes(id)).map((one) => [one.id, one])) })));`,
    "oracle.cjs": `const { Config, run } = require("@oclif/core"); const print = console.log; process.stdout.write = ((write) => (text) => text[0] === "[" && write(text))(process.stdout.write.bind(process.stdout));
      (async () => { const config = await Config.load({ root: __dirname }), results = [];
        for (const line of require("./lines.json")) { globalThis.ran = false; await run(line.split(" ").filter(Boolean), config).catch(() => {}); results.push(ran); }
        print(JSON.stringify(results)); })();`,
  });
  const oclifProject = (settings?, more = {}) => {
    const cwd = project({ ...filesWith(), ...more }, { "@oclif/core": "@oclif/core" });
    node(["manifest.cjs"], { cwd });
    writeFileSync(join(cwd, "package.json"), filesWith(settings)["package.json"]);
    return cwd;
  };
  const spelled = (line) => line.replaceAll(":", topicSeparator);

  test("no line that it runs is an error", () => {
    const words =
      "a a b dev dev,dev -5 -5px -- -f -y --no-force --force=a -fe -e -edev --stage --env=dev -t --tag=x --only --json --gone -z set run -h".split(
        " ",
      );
    const starts = ["deploy", "deploy", "ship", "site:up", "config", "config:set", "db:run", "pass", "gone"];
    expectAgreement(
      oclifProject(),
      "oclif.manifest.json",
      randomLines(words, [...starts, ...starts.map(spelled)]),
      "oracle.cjs",
    );
  }, 300_000);

  test("its plugins' commands are known", () => {
    const cwd = oclifProject(
      { plugins: ["@oclif/plugin-help", "@oclif/plugin-plugins", "extra"] },
      {
        "node_modules/extra/package.json": "{}",
        "node_modules/extra/oclif.manifest.json": JSON.stringify({ commands: { "extra:go": { flags: {}, args: {} } } }),
      },
    );
    const lines = {
      "tool help deploy": "",
      "tool plugins:install x -f": "",
      "tool extra:go": "",
      "tool extra:go -z": "error",
      "tool gone": "error",
      "tool config:set --force": "error",
    };
    const expected = Object.fromEntries(Object.entries(lines).map(([line, verdict]) => [spelled(line), verdict]));
    expect(verdicts(cwd, "oclif.manifest.json", Object.keys(expected)).all).toEqual(expected);
  });

  test("a plugin that is not installed may have any command", () => {
    expect(
      verdicts(oclifProject({ plugins: ["absent"] }), "oclif.manifest.json", ["tool gone -x", "tool deploy -x"]),
    ).toEqual({
      all: { "tool gone -x": "", "tool deploy -x": "error" },
      unchecked: expect.arrayContaining([expect.stringContaining("absent")]),
    });
  });
});
