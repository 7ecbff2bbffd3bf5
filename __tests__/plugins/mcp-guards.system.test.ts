// What a call may not undo, and the results of work that was done.
import type { Client } from "@modelcontextprotocol/client";
import { connect } from "../support/mcp.js";
import { CMDRULE, ENV, folder, node } from "../support/sandbox.js";

const SOURCE = `import { Application, Command, emit, Rest, types } from "cmdrule";
  import { mcp } from "cmdrule/plugins";
  import { z } from "zod";
  const backend = types.variant({ pg: { flags: (fs) => ({
    host: fs.string("host", "here", "", { mcp: false, aliases: ["h"] }), password: fs.string("password", "", "", { secret: true }), db: fs.string("db", "", ""),
  }) } });
  const showing = (declare) => class {
    Flags(fs) { declare((this.fs = fs)); }
    run(...args) { const seen = { args }; this.fs.visit(({ name, value }) => (seen[name] = value)); return seen; }
  };
  class Root { Flags(fs) {
    fs.flag(backend, "backend", undefined, "");
    fs.exclusive(fs.bool("safe", false, "", { mcp: false }), fs.bool("wild", false, ""));
  } }
  class Parsed extends Command { async run(json) { return json[0] === "+" ? emit(this.context, JSON.parse(json.slice(1))) : JSON.parse(json); } }
  const item = z.object({ id: z.number(), name: z.string().trim().optional() });
  export const app = new Application("app", "1", { envPrefix: "APP" }).plugin(mcp()).root(Root)
    .rule(showing((fs) => { fs.flag(types.list(backend), "many", [], ""); fs.flag(types.map(backend), "named", {}, ""); }), "store", "[<rest>...]", { params: [Rest(backend)] })
    .rule(showing((fs) => {
      fs.exclusive(fs.bool("dry-run", false, "", { mcp: false }), fs.bool("force", false, ""));
      fs.requires(fs.bool("audit", false, "", { mcp: false }), fs.bool("log", false, ""));
    }), "wipe")
    .rule(showing((fs) => { fs.int("size", 1, ""); fs.strings("tag", [], ""); fs.flag(types.json, "data", 1, ""); }), "optional", "[<name>]")
    .rule(Parsed, "maybe", "<json>", { output: item.nullable() })
    .rule(Parsed, "nested", "<json>", { output: z.object({ items: z.array(item), rest: z.looseObject({}) }) })
    .rule(class { run() {} }, "alone", "", { standalone: true })
    .rule(Parsed, "renamed", "<json>", { output: z.record(z.string().toLowerCase(), z.number()) })
    .rule(Parsed, "strict", "<json>", { output: z.strictObject({ id: z.number() }) })
    .rule(class { run() { return { at: new Date(0) }; } }, "dated", "", { output: z.object({ at: z.date() }) });
  await app.run();`;
const cwd = folder({ "main.js": SOURCE });
const textOf = ({ content }) => content.map(({ text }) => text).join("\n");

let client: Client;
const call = (name, input = {}) => client.callTool({ name, arguments: input });
beforeAll(async () => {
  const env = { ...ENV, APP_DRY_RUN: "1", APP_AUDIT: "1", APP_LOG: "1" };
  client = await connect({
    command: process.execPath,
    args: ["main.js", "-backend", "pg,host=ours,password=p", "mcp"],
    cwd,
    env,
  });
  await client.listTools();
});
afterAll(() => client.close());

test.each([
  { backend: "pg,host=elsewhere" },
  { backend: 'pg,db=a,"pass"word=x' },
  { many: ["pg", "pg,h=elsewhere"] },
  { named: { a: "pg,password=x" } },
  { rest: ["pg,host=elsewhere"] },
])("a call cannot give a variant's guarded key: %j", async (input) => {
  const reply = await call("store", input);
  expect([reply.isError, textOf(reply)]).toEqual([true, expect.stringContaining("a call cannot give the key")]);
});

test("those keys are not listed, the server's line may give them, and a call's value replaces them all", async () => {
  expect(JSON.stringify(await client.listTools())).not.toMatch(/host|password/);
  expect((await call("store")).structuredContent).toMatchObject({ backend: { values: { host: "ours" } } });
  expect((await call("store", { backend: 'pg,db="a,host=b"' })).structuredContent).toMatchObject({
    backend: { values: { host: "here", password: "", db: "a,host=b" } },
  });
});

test("a call cannot cancel a flag with mcp: false that is on", async () => {
  expect(textOf(await call("wipe", { force: true }))).toContain("would cancel -dry-run");
  expect(textOf(await call("wipe", { log: false }))).toContain("would cancel -audit");
  expect((await call("wipe", { force: false })).structuredContent).toMatchObject({ "dry-run": true, audit: true });
  const other = await connect({
    command: process.execPath,
    args: ["main.js", "mcp"],
    cwd,
    env: { ...ENV, APP_DRY_RUN: "0" },
  });
  const reply = await other.callTool({ name: "wipe", arguments: { force: true } }).finally(() => other.close());
  expect(reply.structuredContent).toMatchObject({ force: true });
});

test("null in a call's input is absent, unless the type is JSON", async () => {
  const { structuredContent } = await call("optional", { name: null, size: null, tag: null, data: null });
  expect(structuredContent).toEqual({ args: [null], data: null, backend: expect.anything() });
  expect(await call("maybe", { json: null })).toMatchObject({ isError: true });
});

test("null is a result where the schema allows it", async () => {
  const reply = await call("maybe", { json: "null" });
  expect([reply.isError, textOf(reply), reply.structuredContent]).toEqual([false, "null", { result: null }]);
});

test.each(["", "+"])("a property that the schema strips is dropped, and no value changes: %j", async (how) => {
  const reply = await call("nested", {
    json: `${how}{"items":[{"id":1,"name":" a ","extra":2}],"rest":{"kept":3},"extra":4}`,
  });
  const sent = { items: [{ id: 1, name: " a " }], rest: { kept: 3 } };
  expect([reply.isError, reply.structuredContent, JSON.parse(textOf(reply))]).toEqual([false, sent, sent]);
  expect(textOf(await call("strict", { json: `${how}{"id":1,"extra":2}` }))).toContain('the property "extra"');
});

test("an output that JSON Schema cannot say stops nothing, and cmdrule check warns of it", async () => {
  expect((await client.listTools()).tools.find(({ name }) => name === "dated")).not.toHaveProperty("outputSchema");
  expect((await call("dated")).structuredContent).toEqual({ at: "1970-01-01T00:00:00.000Z" });
  expect(node(["main.js", "--help"], { cwd }).exitCode).toBe(0);
  const { stdout, stderr } = node([CMDRULE, "check", "--app", "main.js"], { cwd });
  expect(stdout + stderr).toContain("the MCP tool dated has no output schema");
});

test("a standalone tool cannot cancel a guard either, and a property that is renamed is not dropped", async () => {
  const other = await connect({
    command: process.execPath,
    args: ["main.js", "mcp"],
    cwd,
    env: { ...ENV, APP_SAFE: "1" },
  });
  const replies = await Promise.all(
    [{}, { wild: true }].map((input) => other.callTool({ name: "alone", arguments: input })),
  );
  await other.close();
  expect(replies.map(({ isError }) => isError)).toEqual([false, true]);
  expect((await call("renamed", { json: '{"A":1}' })).structuredContent).toEqual({ A: 1 });
});
