import { connect } from "../support/mcp.js";
import { CMDRULE, ENV, node, printed, script } from "../support/sandbox.js";
import { build, fromSource, MAIN, project } from "../support/shipping.js";
import { terminal } from "../support/terminal.js";

async function onTerminal(body: string, options = {}) {
  const main = script(`import { Application, Command, emit, table } from "cmdrule";
    class Go extends Command { async run() { const show = (rows, options) => emit(this.context, rows, table(options)); ${body} } }
    await new Application("tool", "1").root(Go).run();`);
  const session = terminal("sh", ["-c", `node ${main}; echo done; read line`], options);
  await session.waitFor("done\n").finally(session.close);
  return { lines: session.text().split("\n").slice(0, -2), raw: session.raw() };
}

test("pages make one table, in which no column narrows", async () => {
  const body = `const paged = { paged: true };
    await show([{ name: "a long name", id: 1 }], paged);
    await show([], paged);
    await show([{ name: "b", id: "${"9".repeat(20)}" }], paged);
    await show([{ other: 1 }], paged);
    await show([{ other: 2 }], {});
    await show([{ other: 3 }], paged);`;
  expect((await onTerminal(body, { cols: 20 })).lines).toEqual([
    "NAME         ID",
    "a long name  1",
    "b            999999\u2026",
    "OTHER",
    "1",
    "OTHER",
    "2",
    "OTHER",
    "3",
  ]);
});

test("colour does not change the alignment, and obeys NO_COLOR", async () => {
  const body =
    'await show([{ a: "x", n: 5 }], { columns: [{ field: "a", header: "LONG", color: () => "green" }, { field: "n", header: "NUM", align: "right" }] });';
  const [colored, plain] = [await onTerminal(body), await onTerminal(body, { env: { NO_COLOR: "1" } })];
  expect([colored.lines, plain.lines]).toEqual(Array(2).fill(["LONG  NUM", "x       5"]));
  expect([colored.raw.includes("\x1b[32mx\x1b[39m"), plain.raw.includes("\x1b[")]).toEqual([true, false]);
});

describe("a folder of commands with formats", () => {
  const cwd = project({
    "src/main.ts": MAIN.replaceAll("completion", "mcp"),
    "src/commands/list.ts": `import { Rule, table } from "cmdrule"; import { z } from "zod";
      @Rule({ output: z.array(z.object({ name: z.string(), up: z.boolean() })), format: table({ columns: ["name"] }) })
      export default class { run() { return [{ name: "shop", up: true }]; } }`,
    "src/commands/limit.ts": `import { Rule } from "cmdrule"; @Rule({ format: (n) => "limit " + n }) export default class { run() { return 30; } }`,
    "src/commands/stats.ts": `import { Command, emit, table } from "cmdrule";
      export default class extends Command {
        async run() {
          await emit(this.context, [{ open: 3, closed: 9, token: "t" }], table({ columns: ["open", { field: "closed" }] }));
          this.context.stderr.write("\\x1b[31mlate\\x1b[0m");
        }
      }`,
    [`src/commands/${"long-".repeat(13)}name.ts`]: "export default class Long { run() {} }",
  });
  beforeAll(() => expect(build(cwd, "--strict").exitCode).toBe(0));

  test("prints the same from source and once built", () => {
    for (const run of [(argv) => fromSource(cwd, argv), (argv) => node(["dist/main.js", ...argv], { cwd })])
      expect([run(["list"]), run(["limit"])]).toEqual([printed("shop\n"), printed("limit 30\n")]);
  });

  test("gives an agent the data, as JSON and without colour", async () => {
    const client = await connect({ command: process.execPath, args: ["dist/main.js", "mcp"], cwd, env: ENV });
    const [list, limit, stats] = await Promise.all(
      ["list", "limit", "stats"].map((name) => client.callTool({ name })),
    ).finally(() => client.close());
    const textsOf = ({ content }) => content.map(({ text }) => text);
    expect([list, limit, stats].map(textsOf)).toEqual([
      ['[{"name":"shop","up":true}]\n'],
      ["30\n"],
      ['[{"open":3,"closed":9}]\n', "late"],
    ]);
    expect([JSON.stringify(list.structuredContent), limit.isError]).toEqual([
      expect.stringContaining('"up":true'),
      false,
    ]);
  });

  test("gets a warning for a tool's name that is too long", () => {
    expect(node([CMDRULE, "check", "--app", "src/main.ts"], { cwd })).toEqual(
      printed(
        expect.stringMatching(
          /^src.commands.long.*:1: warning: the MCP tool long-.*over 64.*\nFound 0 errors and 1 warning/,
        ),
      ),
    );
  });
});
