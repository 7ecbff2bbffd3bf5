// What a terminal shows, and what an MCP client hears.
import { join } from "node:path";
import { connect } from "../support/mcp.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, ENV, script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const main = script(`import { Application, Command, confirm, emit, runCommand, takeTerminal } from "cmdrule";
  import { info, mcp, progress, warn } from "cmdrule/plugins";
  import { execSync } from "node:child_process";
  import { setTimeout as sleep } from "node:timers/promises";
  const app = new Application("tool", "1").plugin(mcp());
  const rule = (name, run) => app.rule(class extends Command { run() { return run(this.context); } }, name);
  /** Takes each step with two tasks drawn. */
  const amid = (context, ...steps) =>
    progress(context, "First task", () => progress(context, "Second task", async () => {
      for (const step of steps) await sleep(130).then(step);
      await sleep(130);
    }, { total: 9 }));
  rule("talk", async (context) => {
    await amid(context, () => context.log("log"), () => info(context, "info"), () => warn(context, "w"), () => emit(context, "emit"),
      () => process.stdout.write("half"), () => process.stdout.write(" and half\\n"));
    return "result";
  });
  rule("partial", (context) => { process.stdout.write("before"); return amid(context); });
  rule("console", (context) => amid(context, () => console.log("a\\nb"), () => console.error("c")));
  rule("child", (context) => amid(context, () => execSync("echo child", { stdio: "inherit" }),
    () => takeTerminal(context, async () => execSync("echo taken", { stdio: "inherit" }))));
  rule("halves", (context) => amid(context, () => execSync("printf child", { stdio: "inherit" }), () => {},
    () => takeTerminal(context, async () => process.stdout.write("taken"))));
  rule("late", (context) => Promise.all([confirm(context, "Sure?"), sleep(100).then(() => amid(context, () => sleep(900)))]).then(() => {}));
  rule("fail", (context) => Promise.all([progress(context, "Other task", () => sleep(500)), amid(context, () => Promise.reject("no"))]));
  rule("exit", (context) => amid(context, () => process.exit(3)));
  rule("sure", (context) => amid(context, () => confirm(context, "Sure?")));
  rule("long", (context) => progress(context, "Long task", () => sleep(60_000)));
  rule("stuck", (context) => progress(context, "Stuck task", () => new Promise(() => {})));
  rule("many", (context) => Promise.all(Array.from({ length: 60 }, (_, n) => progress(context, "Task " + n, () => sleep(400)))).then(() => "all"));
  const steps = (context, label) => progress(context, label, async (task) => {
    for (let step = 0; step < 3; step++) await sleep(150).then(() => task.advance());
  }, { total: 3 });
  rule("inner", (context) => steps(context, "Inner"));
  rule("steps", async (context) => { await steps(context, "Outer"); await runCommand(context, "inner"); return "done"; });
  await app.run();`);

async function shown(command: string, runtime = process.execPath) {
  const session = terminal(runtime, [main, command]);
  const exitCode = await session.exited;
  return { exitCode, screen: await session.screen(), session };
}

const TALK = ["log", "info", "tool: warning: w", "emit", "half and half", "result"];

test.each([
  ["talk", 0, TALK],
  ["console", 0, ["a", "b", "c"]],
  ["child", 0, [expect.stringMatching(/^child/), "taken"]],
  ["halves", 0, ["child", "taken"]],
  ["fail", 1, ["tool: no"]],
  ["partial", 0, ["before"]],
  ["exit", 3, [""]],
  ["stuck", 13, [expect.stringContaining("tool: the command never finished")]],
  ["many", 0, ["all"]],
])("%s leaves only its own lines on the screen", async (command, exitCode, screen) => {
  const { session, ...seen } = await shown(command);
  expect(seen).toEqual({ exitCode, screen });
  expect([/[Tt]ask/.test(session.text()), session.raw().includes("\x1b[?25l")]).toEqual([true, false]);
});

test("each task has a line, which is drawn again after other output", async () => {
  const { session } = await shown("console");
  expect(session.text()).toMatch(/b\n *. First task\nSecond task \[ +] 0\/9/);
});

describeWith("runtimes")("on Bun", () => {
  test("the lines make way too", async () => {
    expect((await shown("talk", join(RUNTIMES, ".bin/bun"))).screen).toEqual(TALK);
  });
});

test("the lines make way for what a filter prints", async () => {
  const session = terminal("sh", ["-c", 'node "$0" console | cat', main]);
  await session.exited;
  expect(await session.screen()).toEqual(["a", "b", "c"]);
});

test.each(["sure", "late"])("nothing is drawn while a question is open: %s", async (command) => {
  const session = terminal(process.execPath, [main, command]);
  await session.waitFor("Sure? [y/N]");
  session.type("ye");
  await new Promise((resolve) => setTimeout(resolve, 300));
  expect(await session.screen()).toEqual(["Sure? [y/N] ye"]);
  session.type("s\r");
  await session.waitFor("First task");
  expect([await session.exited, await session.screen()]).toEqual([0, ["Sure? [y/N] yes"]]);
});

test("Ctrl-C ends the program as it would without progress", async () => {
  const session = terminal("bash", ["-c", 'trap : INT; node "$0" long; echo "code $?"', main]);
  await session.waitFor("Long task");
  session.type("\x03");
  await session.waitFor("code 130");
  expect(await session.exited).toBe(0);
});

test("an MCP client hears counts that add up across tasks, and the reply has only the result", async () => {
  const client = await connect({ command: process.execPath, args: [main, "mcp"], env: ENV });
  try {
    const heard: { progress: number }[] = [];
    const reply = await client.callTool({ name: "steps" }, { onprogress: (report) => heard.push(report) });
    expect(reply.content).toEqual([{ type: "text", text: "done\n" }]);
    const counts = heard.map(({ progress }) => progress);
    expect(counts).toEqual([...new Set(counts)].sort((a, b) => a - b));
    expect([heard[0], heard.at(-1)]).toMatchObject([
      { total: 3, message: "Outer" },
      { progress: 6, total: 6, message: "Inner" },
    ]);
  } finally {
    await client.close();
  }
});
