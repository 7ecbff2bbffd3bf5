import type { Client } from "@modelcontextprotocol/client";
import { spawn } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { bunExecutable, singleExecutable } from "../support/executables.js";
import { connect } from "../support/mcp.js";
import { describeWith, ENV, folder, until } from "../support/sandbox.js";

const SOURCE = `import { Application, Arg, Command, emit, types } from "cmdrule";
  import { jsonOutput, mcp } from "cmdrule/plugins";
  import { execFileSync } from "node:child_process";
  import { z } from "zod";
  const doing = (run, declare = () => {}) => class extends Command {
    Flags(fs) { declare((this.fs = fs)); }
    run(...args) { const flags = {}; this.fs.visit((flag) => (flags[flag.name] = flag.value)); return run(this.context, args, flags); }
  };
  const show = (_context, args, flags) => ({ args, flags });
  const typed = (fs) => {
    fs.flag(z.coerce.number(), "rate", 1, "");
    fs.flag(z.enum(["a", "b"]).catch("a"), "mode", undefined, "");
    fs.flag(z.coerce.date(), "when", undefined, "");
    fs.flag(types.matching(/^[a-z]+$/), "slug", "x", "");
    fs.flag(types.matching(/^[a-z]+$/i), "word", undefined, "");
    fs.flag(types.map(types.int), "limits", {}, "");
    fs.string("minify", "fast", "", { negated: false, implicit: true, greedy: true });
  };
  const spawner = () => execFileSync("sh", ["-c", 'trap "" TERM; echo $$ > pid; exec sleep 50'], { stdio: "ignore" });
  void new Application("myapp", "1", { description: "Tools for repos." }).plugin(jsonOutput())
    .plugin(mcp({ exclude: ["admin"], rule: { name: "serve tools" } }))
    .rule(doing(show, (fs) => fs.string("a:b", "", "")), "names", "<owner/repo> <owner_repo> [<owner=repo>]", { effect: "read" })
    .rule(doing(show, typed), "typed", "", { effect: "write" })
    .rule(doing((_context, [text]) => ({ length: text.join("").length, onLine: process.argv.length > 3, leaked: "CMDRULE_CALL" in process.env })), "size", "<text>...", { effect: "destroy" })
    .rule(doing(async (context, [n]) => { console.log("noise"); for (let i = 0; i < n; i++) await emit(context, { i }, () => "row"); }), "emit", "<n>")
    .rule(doing(() => [1]), "list")
    .rule(doing(spawner), "spawn")
    .rule(doing(show), "admin drop")
    .run(process.argv.slice(2));`;

const cwd = folder({ "main.js": SOURCE });
const isRunning = (pid: number) =>
  existsSync(`/proc/${pid}`) && !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));

async function grandchild() {
  const file = join(cwd, "pid");
  await until(() => existsSync(file) && readFileSync(file, "utf8"));
  const pid = Number(readFileSync(file, "utf8"));
  rmSync(file);
  expect(isRunning(pid)).toBe(true);
  return pid;
}

describe("with the official client", () => {
  let client: Client;
  const TMPDIR = folder();
  const call = (name, input = {}, options?) => client.callTool({ name, arguments: input }, options);
  const tool = async (name) => (await client.listTools()).tools.find((one) => one.name === name)!;
  beforeAll(
    async () =>
      void (client = await connect({
        command: process.execPath,
        args: ["main.js", "serve", "-json", "tools"],
        cwd,
        env: { ...ENV, TMPDIR },
      })),
  );
  afterAll(() => client.close());

  test("the description instructs, effects annotate, and excluded commands are gone", async () => {
    const { tools } = await client.listTools();
    expect(client.getInstructions()).toBe("Tools for repos.");
    expect(tools.map(({ name, annotations }) => [name, annotations])).toEqual([
      ["names", { readOnlyHint: true }],
      ["typed", { readOnlyHint: false, destructiveHint: false }],
      ["size", { readOnlyHint: false, destructiveHint: true }],
      ...["emit", "list", "spawn"].map((name) => [name, undefined]),
    ]);
  });

  test("properties get names that clients accept, and a valid one stays", async () => {
    expect((await tool("names")).inputSchema).toMatchObject({ required: ["owner_repo_2", "owner_repo"] });
    const { structuredContent } = await call("names", {
      owner_repo_2: "a",
      owner_repo: "b",
      owner_repo_3: "c",
      a_b: "d",
    });
    expect(structuredContent).toEqual({ args: ["a", "b", "c"], flags: { "a:b": "d", json: true } });
  });

  test("schemas carry defaults, patterns and examples, and refuse nothing that the type accepts", async () => {
    const { properties } = (await tool("typed")).inputSchema;
    expect(properties).toMatchObject({
      rate: { default: 1 },
      mode: { type: "string", examples: ["a", "b"] },
      slug: { default: "x", pattern: "^[a-z]+$" },
    });
    expect([properties!.when, properties!.word]).toEqual([{ type: "string" }, { type: "string" }]);
    const flagsOf = async (input) => ((await call("typed", input)).structuredContent as { flags: object }).flags;
    expect(await flagsOf({ rate: 2.5, mode: "other", word: "ABC", limits: { "a b": 1 }, minify: false })).toEqual({
      json: true,
      rate: 2.5,
      mode: "a",
      word: "ABC",
      limits: { "a b": 1 },
      minify: false,
    });
    expect(await flagsOf({ rate: "3", minify: true })).toEqual({ json: true, rate: 3, minify: true });
  });

  test.each([
    ["a short call", [100_000], true],
    ["a long value", [140_000], false],
    ["many values", Array(70).fill(100_000), false],
  ])("%s arrives whole, and leaves nothing behind", async (_name, sizes, onLine) => {
    const { structuredContent } = await call("size", { text: sizes.map((size) => "x".repeat(size)) });
    expect([structuredContent, readdirSync(TMPDIR)]).toEqual([
      { length: sizes.length * sizes[0], onLine, leaked: false },
      [],
    ]);
  });

  test("the one object that is emitted is structured, whatever else is printed", async () => {
    const replies = [await call("emit", { n: "1" }), await call("emit", { n: "3" }), await call("list")];
    expect(replies.map(({ structuredContent }) => structuredContent)).toEqual([{ i: 0 }, undefined, undefined]);
  });

  test("cancelling ends the command's own children", async () => {
    const controller = new AbortController();
    const reply = call("spawn", {}, { signal: controller.signal }).catch(() => {});
    const pid = await grandchild();
    controller.abort();
    await reply;
    await until(() => !isRunning(pid));
  });
});

test("a call ends when the server's process group is killed", async () => {
  const server = spawn(process.execPath, ["main.js", "serve", "tools"], { cwd, env: ENV, detached: true });
  const hello = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  for (const message of [
    { id: 1, method: "initialize", params: hello },
    { method: "notifications/initialized" },
    { id: 2, method: "tools/call", params: { name: "spawn", arguments: {} } },
  ]) {
    server.stdin.write(`${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`);
  }
  const pid = await grandchild();
  process.kill(-server.pid!, "SIGKILL");
  await until(() => !isRunning(pid));
});

describeWith("runtimes", "static-node")("a call gets no extra argument", () => {
  test.each([
    ["a Node single executable", singleExecutable],
    ["a Bun binary", bunExecutable],
  ])("in %s", async (_name, build) => {
    const client = await connect({ command: build(SOURCE), args: ["serve", "tools"], cwd, env: ENV });
    const call = async (text) =>
      (await client.callTool({ name: "size", arguments: { text: [text] } })).structuredContent;
    const replies = [await call("abc"), await call("x".repeat(140_000))];
    await client.close();
    expect(replies).toMatchObject([{ length: 3 }, { length: 140_000 }]);
  });
});
