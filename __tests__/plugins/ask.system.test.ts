// One wizard on a terminal, in a script and as an MCP tool, from source and built.
import { connect } from "../support/mcp.js";
import { ENV, node, printed } from "../support/sandbox.js";
import { build, project } from "../support/shipping.js";
import { terminal } from "../support/terminal.js";

const cwd = project(
  {
    "src/main.ts": `import { Application } from "cmdrule";
      import { mcp, prompts } from "cmdrule/plugins";
      await new Application("tool", "1", { style: "gnu" })
        .folder(new URL("./commands", import.meta.url)).alias("new", "init --name aliased").plugin(prompts()).plugin(mcp()).run();`,
    "src/commands/init.ts": `import { Command, Flag, types } from "cmdrule";
      import { ask, progress } from "cmdrule/plugins";
      export default class extends Command {
        @Flag("The name.") name = "";
        @Flag("Where.") region = "us";
        @Flag("Extras.") extras = ["b"];
        @Flag("Add tests?") tests = true;
        @Flag("The key.", { type: types.contents, secret: true }) key?: string;
        run() {
          void this.context.signal;
          return progress(this.context, "Working", async () => {
            await ask(this, "name");
            await ask(this, "region", { choices: ["eu", "us", "asia"] });
            await ask(this, "extras", { choices: ["a", "b"] });
            await ask(this, "tests");
            await ask(this, "key", { default: "none" });
            return JSON.stringify([this.name, this.region, this.extras, this.tests, this.key!.split("\\n").length]);
          });
        }
      }`,
  },
  { dependencies: { "@clack/prompts": "*", "@modelcontextprotocol/server": "*" } },
);

beforeAll(() => expect(build(cwd)).toMatchObject({ exitCode: 0 }));

describe.each([
  ["from source", ["--import", "@oxc-node/core/register", "src/main.ts"]],
  ["built", ["dist/main.js"]],
])("%s", (_form, start) => {
  test("it asks each question, with its default, and hides the progress meanwhile", async () => {
    const session = terminal(process.execPath, [...start, "init"], { cwd });
    for (const [shown, keys] of [
      ["The name.", "\r"],
      ["A value is required", "blog\r"],
      ["asia", "\x1b[B\r"],
      ["Extras.", " \r"],
      ["Add tests? [Y/n]", "no\r"],
      ["The key.", "Zq1\rZq2\rZq3"],
    ]) {
      await session.waitFor(shown);
      session.type(keys);
    }
    expect(await session.exited).toBe(0);
    const screen = await session.screen();
    expect(screen.at(-1)).toBe('["blog","asia",["b","a"],false,3]');
    expect([screen.join().includes("Working"), session.raw().includes("Zq")]).toEqual([false, false]);
  });

  test.each([
    ["Ctrl-C", 130, (session) => session.type("\x03")],
    ["SIGTERM", 143, (session) => session.kill("SIGTERM")],
  ])("%s ends a question with %i, and shows the cursor again", async (_name, exitCode, interrupt) => {
    const session = terminal(process.execPath, [...start, "new"], { cwd });
    await session.waitFor("asia");
    interrupt(session);
    expect(await session.exited).toBe(exitCode);
    expect(session.raw().lastIndexOf("\x1b[?25h")).toBeGreaterThan(session.raw().lastIndexOf("\x1b[?25l"));
  });

  test("a script and an MCP call get the same answers", async () => {
    const result = '["aliased","us",["b"],true,1]\n';
    expect(node([...start, "new"], { cwd })).toEqual({ ...printed(result), stderr: "Working\n" });
    const client = await connect({ command: process.execPath, args: [...start, "mcp"], env: ENV, cwd });
    try {
      expect((await client.callTool({ name: "init", arguments: { name: "aliased" } })).content).toEqual([
        { type: "text", text: result },
      ]);
      expect(await client.callTool({ name: "init" })).toMatchObject({
        isError: true,
        content: [{ text: expect.stringContaining("missing --name") }, {}],
      });
    } finally {
      await client.close();
    }
  });
});
