// Aliases, runCommand and MCP calls, in real processes.
import fc from "fast-check";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { CMDRULE, ENV, exec, folder, node, script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const main = script(`import { Application, Command, runCommand, types } from "cmdrule";
  import { config, mcp } from "cmdrule/plugins";
  const { PIN, TARGET = "go" } = process.env;
  class Root { Flags(fs) {
    fs.exclusive(fs.bool("dry-run", false, "", { short: "n" }), fs.bool("force", false, ""));
    fs.requires(fs.string("user", "", ""), fs.bool("auth", true, ""));
    fs.string("host", "default", "");
    fs.string("inner", "", "", { mcp: false });
    fs.strings("label", [], "", { greedy: true });
    fs.count("verbose", "", { short: "v" });
    fs.string("color", "never", "", { implicit: "always", negated: "never", verbatim: true });
  } }
  class Go extends Command {
    Flags(fs) { this.fs = fs; fs.int("jobs", 1, ""); }
    run(words) { const flags = {}; this.fs.visit(({ name, value }) => name === "config" || (flags[name] = value)); return { words, flags }; }
  }
  class Outer extends Command { run() { return runCommand(this.context, TARGET); } }
  await new Application("tool", "1", { style: "gnu", separator: ":", envPrefix: "TOOL" })
    .root(Root).rule(Go, "go", "[<word>...]").rule(Outer, "outer").rule(Outer, "alone", "", { standalone: true })
    .alias("short", TARGET).alias("serve", "ai:serve").alias("safe", "ai serve --dry-run")
    .plugin(config()).plugin(mcp({ rule: { name: "ai:serve" }, pin: !!PIN })).run();`);

/** Starts a server by a line of bash, and gives what `use` does with a function that calls the tool go. */
async function served<T>(line: string, options, use: (call, client) => Promise<T>) {
  const args = ["--norc", "-c", `exec node ${main} ${line}`];
  const client = await connect({ command: "bash", args, cwd: options.cwd, env: { ...ENV, ...options.env } });
  const call = async (input = {}) => {
    const { isError, structuredContent, content } = await client.callTool({ name: "go", arguments: input });
    return isError ? JSON.stringify(content) : structuredContent;
  };
  return use(call, client).finally(() => client.close());
}

test.each([
  ["--dry-run ai:serve", {}],
  ["ai serve -n", {}],
  ["serve --dry-run", {}],
  ["safe", {}],
  ["outer --dry-run", { TARGET: "ai:serve" }],
  ["alone --dry-run", { TARGET: "ai:serve" }],
])("every call of the server %j is a dry run", async (line, env) => {
  expect(await served(line, { env }, (call) => call())).toEqual({ words: [], flags: { "dry-run": true } });
});

describe("a pipe as the config file", () => {
  const PIPE = "--config <(echo 'host: piped')";
  const expected = { words: [], flags: { host: "piped" } };

  test("reaches the inner command", () => {
    expect(JSON.parse(exec("bash", ["--norc", "-c", `node ${main} outer ${PIPE}`]).stdout)).toEqual(expected);
  });

  test.each([{}, { PIN: "1" }])("reaches every call, with %j", async (env) => {
    expect(await served(`serve ${PIPE}`, { env }, (call) => Promise.all([call(), call(), call()]))).toEqual(
      Array(3).fill(expected),
    );
  });

  test("cannot be the server's stdin", () => {
    expect(node([main, "serve", "--config", "-"], { input: "" })).toMatchObject({
      exitCode: 2,
      stderr: expect.stringContaining("carries the protocol"),
    });
  });
});

describe("what an agent may set", () => {
  const propertiesOf = async (client) =>
    Object.keys((await client.listTools()).tools.find(({ name }) => name === "go").inputSchema.properties);

  test("is any flag without mcp: false, unless the server pins", async () => {
    await served("serve --host mine", {}, async (call, client) => {
      expect(await propertiesOf(client)).toEqual(expect.not.arrayContaining(["inner"]));
      expect(await call({ host: "other" })).toMatchObject({ flags: { host: "other" } });
      expect(await call({ inner: "x" })).toMatch(/additional properties/);
    });
  });

  test("is no global flag that the line, a variable or a file sets, and none that would cancel one", async () => {
    const cwd = folder({ "c.toml": "auth = true\n[go]\ndry-run = true\njobs = 3" });
    await served(
      "serve --host mine --config c.toml",
      { cwd, env: { PIN: "1", TOOL_VERBOSE: "2" } },
      async (call, client) => {
        expect((await propertiesOf(client)).sort()).toEqual(["color", "force", "jobs", "label", "user", "word"]);
        expect(await call({ jobs: 4 })).toMatchObject({
          flags: { host: "mine", verbose: 2, "dry-run": true, jobs: 4 },
        });
        expect(await call({ host: "other" })).toMatch(/additional properties/);
        expect(await call({ force: true })).toContain("would cancel --dry-run");
        writeFileSync(join(cwd, "c.toml"), 'color = "stored"');
        expect(await call({ color: "other" })).toContain("is set by the server");
      },
    );
    await served("serve", { env: { PIN: "1", TOOL_USER: "me" } }, async (call) => {
      expect(await call({ auth: false })).toContain("would cancel --user");
    });
  });
});

test("a line gives run the same values typed, through an alias, under runCommand and over MCP", async () => {
  const text = fc.constantFrom("a", "a b", "-x", "go", "=", "it's");
  const global = fc.oneof(
    fc.constantFrom(["-n"], ["--no-dry-run"], ["-vv"], ["--color"], ["--no-color"], ["--label", "x", "y"]),
    text.map((one) => [`--host=${one}`]),
    text.map((one) => [`--label=${one}`]),
  );
  const cases = fc.record({
    globals: fc.array(global, { maxLength: 4 }).map((lists) => lists.flat()),
    input: fc.record({ jobs: fc.nat(9), word: fc.array(text, { maxLength: 2 }) }, { requiredKeys: ["word"] }),
    env: fc.record(
      { TOOL_HOST: text, TOOL_JOBS: fc.constant("7"), TOOL_LABEL: fc.constant("e,f"), PIN: fc.constant("1") },
      { requiredKeys: [] },
    ),
    file: fc.record(
      { host: text, force: fc.boolean(), jobs: fc.nat(9), go: fc.record({ verbose: fc.nat(3) }) },
      { requiredKeys: [] },
    ),
  });
  const spell = (words) => words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(" ");
  const property = fc.asyncProperty(cases, async ({ globals, input, env, file }) => {
    const cwd = folder({ "c.json": JSON.stringify(file) });
    const shared = [...globals, "--config=c.json"];
    const own = [...("jobs" in input ? [`--jobs=${input.jobs}`] : []), "--", ...input.word];
    const resultOf = (argv, TARGET = "go") =>
      JSON.parse(node([main, ...argv], { cwd, env: { ...env, TARGET } }).stdout);
    const typed = resultOf(["go", ...shared, ...own]);
    expect({
      presets: resultOf(["short", ...own], spell(["go", ...shared])),
      alias: resultOf([...shared, "short"], spell(["go", ...own])),
      inner: resultOf(["outer", ...shared], spell(["go", ...own])),
      innerLine: resultOf(["outer"], spell(["go", ...shared, ...own])),
      call: await served(spell(["serve", ...shared]), { cwd, env }, (call) => call(input)),
    }).toEqual({ presets: typed, alias: typed, inner: typed, innerLine: typed, call: typed });
  });
  await fc.assert(property, {
    seed: Number(process.env.FUZZ_SEED ?? 1),
    numRuns: Number(process.env.FUZZ_RUNS ?? 15),
    endOnFailure: true,
  });
}, 900_000);

describe("an inner command that sets process.exitCode", () => {
  const outcomeOf = (body: string) =>
    node([
      script(`import { Application, Command, runCommand } from "cmdrule";
        class Fail { async run(code) { await new Promise(setImmediate); if (+code) process.exitCode = +code; } }
        class Middle extends Command { run() { return runCommand(this.context, "fail 5"); } }
        class Outer extends Command { async run() { const run = (line) => runCommand(this.context, line); ${body}; return "deployed"; } }
        await new Application("tool", "1").root(Outer).rule(Fail, "fail", "<code>").rule(Middle, "middle").run();`),
    ]);

  test.each([
    ['await run("fail 4")', 4, ""],
    ['await run("middle")', 5, ""],
    ['await run("fail 4").catch(() => {})', 0, "deployed\n"],
    ['process.exitCode = 3; await run("fail 0")', 3, "deployed\n"],
    ['process.exitCode = 3; await run("fail 3")', 3, ""],
    ['process.exitCode = 3; await run("fail 4").catch(() => {})', 3, "deployed\n"],
    ['await Promise.all([run("fail 0"), run("fail 4")])', 4, "deployed\n"],
    ['await Promise.all([run("fail 4"), run("fail 0")])', 4, "deployed\n"],
  ])("%s exits %d", (body, exitCode, stdout) => expect(outcomeOf(body)).toMatchObject({ exitCode, stdout }));
});

test.each([
  ["line", true, "hunter2\r", '"hunter2"'],
  ["line", false, "plain\r", '"plain"'],
  ["contents", true, "hunter2\rmore\r\x04", '"hunter2\\nmore\\n"'],
])("on a terminal, types.%s with secret: %s says what it waits for", async (type, secret, keys, value) => {
  const session = terminal("node", [
    script(`import { Application, types } from "cmdrule";
      class Go { Flags(fs) { this.token = fs.flag(types.${type}, "token", "", "", { secret: ${secret} }); } run() { return "got " + JSON.stringify(this.token.value); } }
      await new Application("tool", "1").root(Go).run();`),
    "-token",
    "-",
  ]);
  await session.waitFor("Enter -token");
  session.type(keys);
  await session.waitFor(`got ${value}`);
  expect([await session.exited, session.text().split(keys.slice(0, 5)).length - 1]).toEqual([0, secret ? 1 : 2]);
});

test("cmdrule check warns of an alias that ends the flags, and of a guarding flag that agents can set", () => {
  const app = script(`import { Application } from "cmdrule"; import { mcp } from "cmdrule/plugins";
    class Exec { Flags(fs) {
      fs.bool("dry-run", false, "", { config: "user" });
      for (const [name, mcp] of Object.entries({ host: undefined, open: true, closed: false })) fs.string(name, "", "", { config: "user", mcp });
    } run(_words) {} }
    export const app = new Application("tool", "1").plugin(mcp({ exclude: ["stop"] }))
      .rule(Exec, "exec", "[<word>...]").rule(Exec, "stop", "[<word>...]", { interspersed: false }).rule(class { run(_words) {} }, "bare", "[<word>...]")
      .alias("wipe", "exec -- rm -r build").alias("halt", "stop rm").alias("pass", "exec --").alias("plain", "exec rm").alias("free", "bare -- rm");`);
  const { stdout, exitCode } = node([CMDRULE, "check", "--app", app]);
  expect([exitCode, stdout.match(/(?<=warning: )(-\w+|the target of the alias "\w+")/g)]).toEqual([
    0,
    ["-host", 'the target of the alias "wipe"', 'the target of the alias "halt"'],
  ]);
});
