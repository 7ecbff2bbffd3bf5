// The config commands in real processes, on a terminal, and once built.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { describeWith, ENV, exec, folder, node, printed, script, until } from "../support/sandbox.js";
import { build, fromSource, project } from "../support/shipping.js";
import { terminal } from "../support/terminal.js";

const NAMES = Array.from({ length: 20 }, (_, index) => `k${index}`);
const main = script(`import fs from "node:fs";
  import { Application } from "cmdrule";
  import { completion, config, mcp } from "cmdrule/plugins";
  // Stops for good at the worst moment: with the lock held, and the new file written but not yet in place.
  if (process.env.HANG) fs.renameSync = () => { fs.writeFileSync(process.env.HANG, ""); for (;;); };
  class Go {
    Flags(flags) {
      for (const name of ${JSON.stringify(NAMES)}) flags.string(name, "", "");
      flags.string("token", "", "", { secret: true });
      flags.flag({ name: "x", parse: String, complete() { throw new Error("no luck"); } }, "pick", "", "");
    }
    run() {}
  }
  await new Application("tool", "1").rule(Go, "go").plugin(config({ commands: true })).plugin(mcp()).plugin(completion()).run();`);
const settingsIn = (HOME) => readFileSync(join(HOME, ".config/tool/config.toml"), "utf8");

test("twenty processes all store their settings, after one was killed in the middle of a write", async () => {
  const HOME = folder();
  const set = (name, env = {}) =>
    spawn("node", [main, "config", "set", name, "v"], { env: { ...ENV, HOME, ...env }, stdio: "inherit" });
  const victim = set("token", { HANG: join(HOME, "hung") });
  await until(() => existsSync(join(HOME, "hung")));
  const exits = Promise.all(NAMES.map(async (name) => (await once(set(name), "exit"))[0]));
  victim.kill("SIGKILL");
  expect(await exits).toEqual(Array(20).fill(0));
  expect(settingsIn(HOME).match(/^\w+/gm)!.sort()).toEqual(NAMES.toSorted());
  expect(readdirSync(join(HOME, ".config/tool"))).toEqual(["config.toml"]);
}, 60_000);

test("a secret is asked for without echo", async () => {
  const HOME = folder();
  const session = terminal("node", [main, "config", "set", "token", "-"], { env: { HOME } });
  await session.waitFor("Enter token");
  session.type("hunter2\r");
  expect([await session.exited, session.text().includes("hunter2"), settingsIn(HOME)]).toEqual([
    0,
    false,
    'token = "hunter2"\n',
  ]);
});

test("a pipe is read by get, and refused by set", () => {
  const run = (line) => exec("bash", ["--norc", "-c", `node ${main} config ${line} -config <(echo 'k1: piped')`]);
  expect(run("get k1")).toEqual(printed("piped\n"));
  expect(run("set k1 v")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("pipe") });
});

test("the commands are not MCP tools", async () => {
  const client = await connect({ command: "node", args: [main, "mcp"], env: ENV });
  expect((await client.listTools().finally(() => client.close())).tools.map(({ name }) => name)).toEqual(["go"]);
});

for (const [shell, args, install] of [
  ["bash", ["--norc"], 'eval "$(tool completion bash)"'],
  ["zsh", ["-f"], "source <(tool completion zsh)"],
  ["fish", ["--no-config"], "tool completion fish | source"],
] as const) {
  describeWith(shell)(shell, () => {
    test("shows the error of a complete at Tab, under CMDRULE_DEBUG", async () => {
      const cwd = folder({ tool: `#!/bin/sh\nexec node ${main} "$@"` });
      exec("chmod", ["+x", "tool"], { cwd });
      const session = terminal(shell, [...args], {
        cwd,
        env: { HOME: cwd, PATH: `${cwd}:${ENV.PATH}`, CMDRULE_DEBUG: "1" },
      });
      session.type(`${install}; printf 'ready%s\\n' 1\r`);
      await session.waitFor("ready1");
      session.type("tool go -pick \t");
      await session.waitFor("no luck").finally(() => session.close());
      expect(session.text()).toContain("Error: no luck");
    });
  });
}

test("a built program writes each format, and runs a loader, as its source does", () => {
  const cwd = project({
    "src/main.ts": `import { pathToFileURL } from "node:url";
      import { Application } from "cmdrule";
      import { config } from "cmdrule/plugins";
      const loaders = { ".mjs": async (path: string) => (await import(pathToFileURL(path).href)).default };
      await new Application("tool", "1.0.0").folder(new URL("./commands", import.meta.url)).plugin(config({ commands: true, project: true, loaders })).run();`,
    "src/commands/go.ts":
      'import { Flag } from "cmdrule"; export default class { @Flag("") port = 1; run() { return `port ${this.port}`; } }',
    "tool.config.mjs": "export default { port: 2 + 2 };",
  });
  expect(build(cwd, "--strict")).toMatchObject({ exitCode: 0 });
  for (const run of [(argv) => fromSource(cwd, argv), (argv) => node(["dist/main.js", ...argv], { cwd })]) {
    expect(run(["go"])).toEqual(printed("port 4\n"));
    for (const format of ["json", "toml", "yaml"]) {
      const named = ["-config", join(folder(), `c.${format}`)];
      expect(run(["config", "set", "go.port", "8", ...named])).toEqual(printed(""));
      expect(run(["go", ...named])).toEqual(printed("port 8\n"));
    }
  }
}, 60_000);

describe.each([{ envPrefix: "TOOL" }, {}])("an MCP server with profiles, and the options %j", (options) => {
  const server = script(`import { Application, Command, runCommand } from "cmdrule";
    import { config, mcp, saveConfig } from "cmdrule/plugins";
    class Root { Flags(flags) { flags.string("host", "", ""); } }
    class Show extends Command { run() { return this.context.lookup("profile").value + " " + this.context.lookup("host").value; } }
    class Save extends Command { async run() { await saveConfig(this.context, { host: "saved" }); } }
    class Other extends Command { run() { return runCommand(this.context, "show", { env: { TOOL_PROFILE: "b" } }); } }
    await new Application("tool", "1", ${JSON.stringify(options)}).root(Root)
      .rule(Save, "save", "", { standalone: true }).rule(Show, "show").rule(Other, "other")
      .plugin(config({ commands: true, profiles: true })).plugin(mcp({ pin: true })).run();`);

  test.each([
    ["default", "", []],
    ["a", 'profile = "a"\n', []],
    ["a", 'profile = "b"\n', ["--profile", "a"]],
  ])("keeps the profile %s that it started with: %j %j", async (name, choice, words) => {
    const HOME = folder({ ".config/tool/config.toml": `${choice}[profiles.a]\n[profiles.b]\nhost = "of b"\n` });
    const env = { ...ENV, HOME };
    const inShell = node([server, ...words, "other"], { env }).stdout;
    const client = await connect({ command: process.execPath, args: [server, ...words, "mcp"], env });
    const call = async (tool) => ((await client.callTool({ name: tool })).content as { text: string }[])[0]?.text;
    try {
      expect((await call("other")).trim()).toBe(inShell.trim());
      expect(node([server, "config", "profile", "use", "b"], { env })).toEqual(printed(""));
      await call("save");
      expect((await call("show")).trim()).toBe(`${name} saved`);
      expect(node([server, "show"], { env })).toEqual(printed("b of b\n"));
    } finally {
      await client.close();
    }
  });
});

test("a pinned flag cannot be set through a standalone tool that runs another", async () => {
  const server = script(`import { Application, Command, runCommand } from "cmdrule";
    import { config, mcp } from "cmdrule/plugins";
    class Root { Flags(flags) { flags.string("host", "", ""); } }
    class Show extends Command { run() { return this.context.lookup("host").value; } }
    class Solo extends Command { run() { return runCommand(this.context, "show"); } }
    await new Application("tool", "1").root(Root).rule(Show, "show").rule(Solo, "solo", "", { standalone: true })
      .plugin(config()).plugin(mcp({ pin: true })).run();`);
  const env = { ...ENV, HOME: folder({ ".config/tool/config.toml": 'host = "mine"' }) };
  const client = await connect({ command: process.execPath, args: [server, "mcp"], env });
  try {
    expect(await client.callTool({ name: "solo", arguments: { host: "other" } })).toMatchObject({ isError: true });
    expect(await client.callTool({ name: "solo" })).toMatchObject({ content: [{ text: "mine\n" }] });
  } finally {
    await client.close();
  }
});
