import { cpSync } from "node:fs";
import { join } from "node:path";
import { BARE, folder, must, node, script, TARBALL } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const SOURCE = `import { Application, Arg, types } from "cmdrule";
  import { config, prompts } from "cmdrule/plugins";
  class Deploy {
    Flags(fs) {
      this.zone = fs.flag(types.choice("east", "west"), "zone", undefined, "Where.", { required: true });
      this.token = fs.string("token", undefined, "The key.", { required: true, secret: true });
    }
    run(count) { return \`ran \${count + 1} \${this.zone.value} \${this.zone.source} \${this.token.value.length}\`; }
  }
  await new Application("myapp", "1").root(Deploy, "<count>", { params: [Arg(types.int, "How many.")] }).plugin(config()).plugin(prompts()).run();`;
const main = script(SOURCE);

test("it asks for an argument until it is valid, shows a menu for a choice, and masks a secret", async () => {
  const session = terminal(process.execPath, [main]);
  await session.waitFor("<count>: How many.");
  session.type("x\r");
  await session.waitFor("expected a whole number");
  session.type("\x7f41\r");
  await session.waitFor("west");
  session.type("\x1b[B\r");
  await session.waitFor("-token: The key.");
  session.type("hunter2\r");
  await session.waitFor("ran 42 west prompt 7");
  expect([await session.exited, session.raw().includes("hunter2")]).toEqual([0, false]);
});

describe.each([
  ["a field", [], "How many."],
  ["a menu", ["1"], "west"],
])("in %s", (_name, args, shown) => {
  test.each([
    ["Ctrl-C", "\x03"],
    ["Esc", "\x1b"],
    ["Ctrl-D", "\x04"],
  ])("%s restores the terminal and exits 130", async (_key, key) => {
    const session = terminal("sh", ["-c", 'node "$@"; echo "code $?"; stty -a; echo end', "sh", main, ...args]);
    await session.waitFor(shown);
    session.type(key);
    await session.waitFor("code 130");
    await session.waitFor("end\n");
    expect(session.text()).toMatch(/ icanon .* echo /s);
    expect(session.raw().lastIndexOf("\x1b[?25h")).toBeGreaterThan(session.raw().lastIndexOf("\x1b[?25l"));
    await session.exited;
  });
});

test.each([
  ["in CI", 'CI=true node "$0"'],
  ["with -no-input", 'node "$0" -no-input'],
  ["when stdin is a pipe", 'yes | node "$0"'],
  ["when stderr is a pipe", 'node "$0" 2>&1 | cat'],
])("%s it does not ask", async (_name, line) => {
  const session = terminal("sh", ["-c", line, main]);
  await session.waitFor("myapp: missing argument <count>");
  await session.exited;
  expect(session.text()).not.toContain("How many");
});

test("it draws on stderr, so stdout holds only the result", async () => {
  const session = terminal("sh", ["-c", 'echo "[$(node "$0" -zone east -token t)]"', main]);
  await session.waitFor("How many.");
  session.type("1\r");
  await session.waitFor("[ran 2 east argv 1]");
  expect(await session.exited).toBe(0);
});

test("what config supplies is not asked for", async () => {
  const file = join(folder({ "c.toml": 'zone = "east"\ntoken = "abc"' }), "c.toml");
  const session = terminal(process.execPath, [main, "-config", file, "1"]);
  await session.waitFor("\n");
  expect([session.text(), await session.exited]).toEqual(["ran 2 east config 3\n", 0]);
});

test("without its package it gives the install command, and only when it would ask", async () => {
  const bare = script(SOURCE, BARE);
  const session = terminal(process.execPath, [bare]);
  await session.waitFor("npm install @clack/prompts");
  expect([await session.exited, node([bare]).exitCode]).toEqual([1, 2]);
});

test("a project that has an old @clack/prompts can install cmdrule, and hears of it only at a prompt", async () => {
  const manifest = { type: "module", dependencies: { "@clack/prompts": "0.11.0", cmdrule: `file:${TARBALL}` } };
  const cwd = folder({ "package.json": JSON.stringify(manifest), "main.js": SOURCE }, process.env.SANDBOX);
  must("npm", ["install", "--prefer-offline", "--no-audit"], cwd);
  expect(node(["main.js", "1", "-zone", "east", "-token", "t"], { cwd }).exitCode).toBe(0);
  const session = terminal(process.execPath, ["main.js"], { cwd });
  expect([await session.exited, session.text()]).toEqual([
    1,
    expect.stringContaining("needs version 1 of @clack/prompts"),
  ]);
}, 120_000);

test("an MCP package that lacks what is used is named", () => {
  const files = {
    "node_modules/@modelcontextprotocol/server/package.json": '{ "exports": "./index.js" }',
    "node_modules/@modelcontextprotocol/server/index.js": "",
    "main.mjs":
      'import { Application } from "cmdrule"; import { mcp } from "cmdrule/plugins"; await new Application("a", "1").plugin(mcp()).run();',
  };
  const cwd = folder(files, process.env.SANDBOX);
  cpSync(join(BARE, "node_modules"), join(cwd, "node_modules"), { recursive: true });
  expect(node(["main.mjs", "mcp"], { cwd }).stderr).toContain("needs version 2 of @modelcontextprotocol/server");
});
