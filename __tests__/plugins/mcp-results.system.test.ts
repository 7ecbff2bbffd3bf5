import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, ENV, exec, folder, until } from "../support/sandbox.js";

const PNG = "iVBORw0KGgoA/wD+";
const SOURCE = `import { Application, Command, CommandError, emit, runCommand, types } from "cmdrule";
  import { config, mcp } from "cmdrule/plugins";
  import { appendFileSync, existsSync } from "node:fs";
  import { setTimeout as sleep } from "node:timers/promises";
  import { z } from "zod";
  const doing = (run) => class extends Command { run(...args) { return run(this.context, ...args); } };
  class Notify {
    Flags(fs) { this.notify = fs.strings("notify", ["default"], ""); this.limits = fs.flag(types.map(types.int), "limits", {}, ""); }
    run(files) { return { notify: this.notify.value, limits: this.limits.value, files }; }
  }
  const output = z.object({ items: z.array(z.object({ id: z.number() })) });
  await new Application("app", "1", { envPrefix: "APP" }).plugin(config({ files: ["c.json"] })).plugin(mcp({ concurrency: 2 }))
    .rule(doing((context, data) => (context.log("done"), Buffer.from(data, "base64"))), "bytes", "<data>")
    .rule(doing((context, data) => void context.stdout.write(Buffer.from(data, "base64"))), "write", "<data>")
    .rule(doing((_context, size) => Buffer.alloc(Number(size))), "zeros", "<size>")
    .rule(Notify, "notify", "[<files>...]", { configArguments: true })
    .rule(doing(async (_context, id) => { appendFileSync("log", id + " "); while (!existsSync("go")) await sleep(20); }), "wait", "<id>")
    .rule(doing(async (context) => { for (let i = 0; i < 150; i++) { await emit(context, i); await sleep(4); } }), "tick")
    .rule(doing(() => [1]), "list")
    .rule(doing(() => [1]), "numbers", "", { output: z.array(z.number()) })
    .rule(doing(async (context, json) => json === "fail" ? (await emit(context, { a: 1 }), false) : JSON.parse(json)), "shaped", "<json>", { output })
    .rule(doing(() => new CommandError("gone", { code: "not-found", hint: "List them.", details: [7] })), "miss")
    .rule(doing(() => appendFileSync("written", "")), "touch")
    .run();`;

const cwd = folder({ "main.js": SOURCE, "c.json": '{ "limits": { "a": 1 }, "notify": { "files": ["x"] } }' });
const server = { command: process.execPath, args: ["main.js", "mcp"], cwd, env: { ...ENV, APP_NOTIFY: "everyone" } };
const textOf = ({ content }) => content.map(({ text }) => text).join("\n");

describe("with the official client", () => {
  let client: Client;
  const call = (name, input = {}, options?) => client.callTool({ name, arguments: input }, options);
  beforeAll(async () => {
    client = await connect(server);
    await client.listTools();
  });
  afterAll(() => client.close());

  test("a failure carries its code, its hint and its details", async () => {
    const error = { code: "not-found", message: "gone", hint: "List them.", details: [7] };
    const reply = await call("miss");
    expect(reply).toMatchObject({ isError: true, structuredContent: { error } });
    expect(textOf(reply)).toBe(`app: gone\nList them.\n\n${JSON.stringify({ error })}\nThe command exited with 1.`);
  });

  test("bytes are an image or a resource, apart from the text", async () => {
    const image = { type: "image", mimeType: "image/png", data: PNG };
    expect((await call("bytes", { data: PNG })).content).toEqual([image, { type: "text", text: "done\n" }]);
    expect((await call("write", { data: PNG })).content).toEqual([image]);
    expect((await call("bytes", { data: "/w==" })).content[0]).toMatchObject({
      type: "resource",
      resource: { blob: "/w==" },
    });
  });

  test("bytes arrive whole or not at all", async () => {
    expect(await call("zeros", { size: "3000000" })).toMatchObject({
      isError: false,
      content: [{ resource: { blob: "A".repeat(4e6) } }],
    });
    expect(await call("zeros", { size: "5000000" })).toMatchObject({
      isError: true,
      content: [{ text: expect.stringContaining("4 MiB") }],
    });
  });

  test("an empty list wins over a variable, a file and the default", async () => {
    const empty = { notify: [], limits: {}, files: [] };
    expect((await call("notify")).structuredContent).toEqual({ notify: ["everyone"], limits: { a: 1 }, files: ["x"] });
    expect((await call("notify", empty)).structuredContent).toEqual(empty);
  });

  test("calls past the limit wait in order, can be cancelled, and past 1,000 are refused", async () => {
    const started = () =>
      existsSync(join(cwd, "log")) ? readFileSync(join(cwd, "log"), "utf8").trim().split(" ") : [];
    const cancel = new AbortController();
    const first = ["a", "b", "c"].map((id) => call("wait", { id }));
    const queued = Array.from({ length: 999 }, () =>
      call("wait", { id: "never" }, { signal: cancel.signal }).catch(() => {}),
    );
    expect(textOf(await call("wait", { id: "refused" }))).toContain("1000 calls are waiting");
    await until(() => started().length === 2);
    cancel.abort();
    await Promise.all([...queued, client.listTools()]);
    expect(started().sort()).toEqual(["a", "b"]);
    writeFileSync(join(cwd, "go"), "");
    await Promise.all([...first, call("list")]);
    expect(started().slice(2)).toEqual(["c"]);
  });

  test("what is emitted is progress, which rises, and is sent less often than it comes", async () => {
    const seen: number[] = [];
    await call("tick", {}, { onprogress: ({ progress }) => seen.push(progress) });
    expect(seen).toEqual([...new Set(seen)].sort((a, b) => a - b));
    expect([seen.length > 2, seen.length < 150]).toEqual([true, true]);
  });

  test("a result that fits its output is structured", async () => {
    const tool = (await client.listTools()).tools.find(({ name }) => name === "shaped");
    expect(tool!.outputSchema).toMatchObject({ type: "object", required: ["items"] });
    expect((await call("shaped", { json: '{"items":[{"id":1}]}' })).structuredContent).toEqual({ items: [{ id: 1 }] });
  });

  test.each([
    ['{"items":[{"id":"1"}]}', "items/0/id"],
    ["{}", "items"],
    ["null", "object"],
    ["fail", "exited with 1"],
  ])("the result %s is an error with no structured content", async (json, text) => {
    const reply = await call("shaped", { json });
    expect([reply.isError, reply.structuredContent, textOf(reply)]).toEqual([
      true,
      undefined,
      expect.stringContaining(text),
    ]);
  });
});

test.each([
  ["2025-11-25", undefined, undefined, { result: [1] }],
  ["2026-07-28", { mode: { pin: "2026-07-28" } }, [1], [1]],
])(
  "in the revision %s, an array is structured only as that allows",
  async (_revision, versionNegotiation, plain, shaped) => {
    const client = new Client({ name: "test", version: "1" }, { versionNegotiation });
    await client.connect(new StdioClientTransport(server));
    const replies = await Promise.all(["list", "numbers"].map((name) => client.callTool({ name }))).finally(() =>
      client.close(),
    );
    expect(replies.map(({ structuredContent }) => structuredContent)).toEqual([plain, shaped]);
  },
);

describeWith("runtimes")("under Deno", () => {
  const deno = join(RUNTIMES, ".bin/deno");
  const granted = ["run", "--allow-read", "--allow-run", "--allow-env"];
  const env = { ...ENV, HOME: cwd, DENO_NO_UPDATE_CHECK: "1" };

  test.each([
    [[], false],
    [["--allow-write"], true],
  ])("a call may do what the server may, and no more: %j", async (more, mayWrite) => {
    const client = await connect({ command: deno, args: [...granted, ...more, "main.js", "mcp"], cwd, env });
    const [touched, { structuredContent }] = await Promise.all(
      ["touch", "notify"].map((name) => client.callTool({ name })),
    ).finally(() => client.close());
    expect([touched.isError, existsSync(join(cwd, "written"))]).toEqual([!mayWrite, mayWrite]);
    expect(structuredContent).toMatchObject({ notify: ["default"] });
  });

  test("a denial that cannot be passed on keeps the server from starting", () => {
    const outcome = exec(deno, [...granted, "--deny-read=/etc/secret", "main.js", "mcp"], { cwd, env });
    expect(outcome).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("--deny-read") });
  });
});
