// The output plugin in real processes: from source and built, in a pipe, and over MCP.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { ENV, exec, folder, node, printed, until } from "../support/sandbox.js";
import { build, fromSource, project } from "../support/shipping.js";

const cwd = project({
  "src/main.ts": `import { Application } from "cmdrule";
    import { config, mcp, output } from "cmdrule/plugins";
    await new Application("tool", "1.0.0", { style: "gnu", envPrefix: "TOOL" })
      .folder(new URL("./commands", import.meta.url))
      .alias("ls", "list -o csv")
      .plugin(config()).plugin(output()).plugin(mcp())
      .run();`,
  "src/commands/list.ts": `import { Command, emit, table } from "cmdrule";
    export default class extends Command {
      async run() {
        this.context.log("Listing.");
        for (const id of [1, 2]) await emit(this.context, [{ id, token: "t" }], table({ columns: ["id"], paged: true }));
      }
    }`,
  "src/commands/endless.ts": `import { Command, emit } from "cmdrule";
    export default class extends Command {
      async run() {
        for (let id = 0; !this.context.signal.aborted; id++) await emit(this.context, { id });
      }
    }`,
});
const main = join(cwd, "dist/main.js");
beforeAll(() => expect(build(cwd, "--strict")).toMatchObject({ exitCode: 0 }));

test.each([
  [["list", "--json"], '[{"id":1,"token":"t"},{"id":2,"token":"t"}]\n'],
  [["list", "-o", "yaml", "--fields", "id"], "- id: 1\n- id: 2\n"],
  [["ls"], "id\r\n1\r\n2\r\n"],
  [["ls", "--json", "--fields", "id"], '[{"id":1},{"id":2}]\n'],
])("%j is the same from source and built", (argv, stdout) => {
  for (const outcome of [fromSource(cwd, argv), node([main, ...argv])])
    expect(outcome).toEqual({ ...printed(stdout), stderr: "Listing.\n" });
});

test("Ctrl-C leaves the array unclosed", async () => {
  const child = spawn("node", [main, "endless", "--json"], { env: ENV });
  let stdout = "";
  child.stdout.on("data", (data) => (stdout += data));
  await until(() => stdout);
  child.kill("SIGINT");
  expect([await once(child, "close"), stdout]).toEqual([[null, "SIGINT"], expect.stringMatching(/^\[\{.*\}\n$/)]);
});

test("a reader that leaves ends the command quietly", () => {
  const line = `node ${main} endless -o jsonl | head -1; exit \${PIPESTATUS[0]}`;
  expect(exec("bash", ["--norc", "-c", line])).toEqual({ exitCode: 141, stdout: '{"id":0}\n', stderr: "" });
});

test.each([
  [[], 'output = "yaml"'],
  [[], 'output = "nonsense"'],
  [["-o", "csv", "--fields", "token", "--json"], ""],
])("an MCP reply is untouched by the server's flags %j and the file %j", async (flags, text) => {
  const HOME = folder({ ".config/tool/config.toml": text });
  const client = await connect({ command: "node", args: [main, "mcp", ...flags], env: { ...ENV, HOME } });
  try {
    expect((await client.listTools()).tools.map(({ inputSchema }) => inputSchema.properties)).toEqual([{}, {}]);
    expect(await client.callTool({ name: "list", arguments: {} })).toMatchObject({
      isError: false,
      content: [{ type: "text", text: 'Listing.\n[{"id":1}]\n[{"id":2}]\n' }],
    });
  } finally {
    await client.close();
  }
});
