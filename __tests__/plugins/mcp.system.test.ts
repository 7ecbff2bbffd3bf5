import type { Client } from "@modelcontextprotocol/client";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { BARE, ENV, folder, node, printed, script, TOOLS, until } from "../support/sandbox.js";

const SOURCE = `import { Application, Arg, Rest, types } from "cmdrule";
  import { config, mcp } from "cmdrule/plugins";
  import { writeFileSync } from "node:fs";
  class Root { Flags(fs) { fs.string("profile", "", "Settings."); } }
  class Echo {
    static description = "Echo the input.";
    Flags(fs) {
      this.fs = fs;
      fs.string("name", "", "A name.");
      fs.bool("color", true, "");
      fs.int("offset", 0, "");
      fs.strings("tag", ["base"], "");
      fs.flag(types.json, "data", undefined, "");
      fs.string("token", undefined, "", { secret: true, required: true, env: "TOKEN" });
      fs.string("zone", undefined, "", { required: true, env: "ZONE" });
      fs.bool("covert", false, "", { hidden: true });
    }
    run(...args) {
      const flags = {};
      this.fs.visit((flag) => (flags[flag.name] = flag.value));
      console.log(JSON.stringify({ args, flags }));
    }
  }
  const doing = (run) => class { run(...args) { return run(...args); } };
  const hang = () => new Promise(() => { process.on("SIGTERM", () => {}); setInterval(() => {}, 1000); writeFileSync("pid", String(process.pid)); });
  await new Application("myapp", "1.2.3").root(Root).plugin(config()).plugin(mcp())
    .rule(Echo, "db echo", "<key> [<second>] [<n>...]", { params: [Arg(), Arg(), Rest(types.int)] })
    .rule(doing(() => { throw new Error("boom"); }), "fail:now")
    .rule(doing(() => { console.log("é".repeat(3e6)); throw new Error("late"); }), "flood")
    .rule(doing(hang), "hang")
    .rule(doing(() => {}), "covert", "", { hidden: true })
    .topic("auth", "A topic.").run();`;

const cwd = folder({ "main.js": SOURCE, "typed.ts": `${SOURCE}\nenum NeedsCompiling { Yes }` });

const serve = (command: string, ...args: string[]) =>
  connect({ command, args, cwd, env: { ...ENV, TOKEN: "t", ZONE: "z" } });

const textOf = (reply) => reply.content.map(({ text }) => text).join("\n");

function isRunning(pid: number) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

async function hangingChild() {
  const file = join(cwd, "pid");
  await until(() => existsSync(file) && readFileSync(file, "utf8"));
  const pid = Number(readFileSync(file, "utf8"));
  rmSync(file);
  return pid;
}

describe("with the official client", () => {
  let client: Client;
  const call = (name, input = {}, options?) => client.callTool({ name, arguments: input }, options);
  beforeAll(async () => void (client = await serve(process.execPath, "main.js", "-profile", "mcp", "mcp")));
  afterAll(() => client.close());

  test("the user's visible commands are the tools", async () => {
    const { tools } = await client.listTools();
    expect(tools.map(({ name }) => name)).toEqual(["db_echo", "fail_now", "flood", "hang"]);
    expect(tools[0]).toMatchObject({ description: "Echo the input.", inputSchema: { required: ["key"] } });
    expect(Object.keys(tools[0].inputSchema.properties!).join(" ")).toBe(
      "key second n color data name offset tag zone profile",
    );
    expect(client.getServerVersion()).toMatchObject({ name: "myapp", version: "1.2.3" });
  });

  test("a call passes arguments, flags and lists, and values that start with a dash stay values", async () => {
    const flags = { name: "--help", color: false, offset: -5, tag: ["-color", "a,b", ""], data: { a: ["$(x)"] } };
    const reply = await call("db_echo", { key: "--help", second: "--", n: [-5, 2], ...flags });
    expect(JSON.parse(textOf(reply))).toEqual({
      args: ["--help", "--", [-5, 2]],
      flags: { ...flags, token: "t", zone: "z", profile: "mcp" },
    });
    expect(reply.isError).toBe(false);
  });

  test.each([{ token: "x" }, { covert: true }, { config: "x.json" }, { offset: "x" }, { n: [1] }])(
    "%j is refused",
    async (input) => {
      const reply = await call("db_echo", { key: "k", ...input });
      expect([reply.isError, textOf(reply).includes('"args"')]).toEqual([true, false]);
    },
  );

  test("a failure is an error with its message", async () => {
    const reply = await call("fail_now");
    expect([reply.isError, textOf(reply)]).toEqual([true, "myapp: boom\n\nThe command exited with 1."]);
  });

  test("long output is cut, the reply says so, and the failure still shows", async () => {
    const text = textOf(await call("flood"));
    expect(text.replace(/^é+/, "")).toBe("\nmyapp: late\n\nThe output was cut at 1 MiB.\nThe command exited with 1.");
    expect(Math.round(Buffer.byteLength(text) / 1024)).toBe(1024);
  });

  test("cancelling ends the child, even one that ignores SIGTERM", async () => {
    const controller = new AbortController();
    const reply = call("hang", {}, { signal: controller.signal }).catch(() => "cancelled");
    const pid = await hangingChild();
    controller.abort();
    expect(await reply).toBe("cancelled");
    await until(() => !isRunning(pid));
    expect((await call("db_echo", { key: "k" })).isError).toBe(false);
  });
});

test("a program started through tsx runs its tools through tsx", async () => {
  const client = await serve(join(TOOLS, "tsx"), "typed.ts", "mcp");
  const reply = await client.callTool({ name: "db_echo", arguments: { key: "k" } }).finally(() => client.close());
  expect(JSON.parse(textOf(reply)).args).toEqual(["k", null, []]);
});

test("the server ends when its input does, and without its package gives the install command", () => {
  expect(node(["main.js", "mcp"], { cwd, input: "" })).toEqual(printed(""));
  expect(node([script(SOURCE, BARE), "mcp"])).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("npm install @modelcontextprotocol/server"),
  });
});
