import { chmodSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { notesOf, onEachNode, program, started } from "../support/processes.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, folder, node, printed, until } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const waiting = (cleanUp: string) =>
  `const { signal } = context; note("ready"); try { await sleep(60_000, 0, { signal }); } finally { ${cleanUp} }`;
const SLOW_CLEAN_UP = waiting('note("cleaning"); await sleep(300); context.log("bye"); note("clean");');

async function interrupted(runtime: string, main: string, signal: NodeJS.Signals) {
  const run = started(runtime, main);
  await run.noted("ready");
  run.child.kill(signal);
  return run;
}

function cleansUp(runtime: string) {
  test.each([
    ["SIGINT", "130", "SIGINT"],
    ["SIGTERM", "143", 143],
  ] as const)(
    "%s aborts the signal, run resolves to %s, and the process ends with %s",
    async (signal, code, ending) => {
      const main = program(SLOW_CLEAN_UP, "", 'note(code); process.once("exit", () => note("exit"));');
      expect(await (await interrupted(runtime, main, signal)).end()).toEqual({
        ending,
        stdout: "bye\n",
        stderr: "",
        notes: ["ready", "cleaning", "clean", code, "exit"],
      });
    },
  );
}

onEachNode((runtime) => {
  cleansUp(runtime);

  test("a command that has not read the signal ends as Node would", async () => {
    const run = await interrupted(
      runtime,
      program('note("ready"); try { await sleep(60_000) } finally { note("no") }'),
      "SIGINT",
    );
    expect(await run.end()).toMatchObject({ ending: "SIGINT", notes: ["ready"] });
  });

  test("a SIGINT that comes at once after the first counts as the same", async () => {
    const echo = 'process.prependOnceListener("SIGINT", () => process.kill(process.pid, "SIGINT"));';
    const run = await interrupted(runtime, program(SLOW_CLEAN_UP, echo), "SIGINT");
    expect((await run.end()).notes).toEqual(["ready", "cleaning", "clean"]);
  });

  test("a later one ends a clean-up that never yields", async () => {
    const run = await interrupted(runtime, program(waiting('note("cleaning"); for (;;);')), "SIGINT");
    await run.noted("cleaning");
    run.child.kill("SIGINT");
    expect((await run.end()).ending).toBe("SIGINT");
  });

  test.each([
    ["process.exit(code)", "SIGINT"],
    ["process.exitCode = 0", 0],
  ])("%s after it ends the process with %s", async (after, ending) => {
    expect((await (await interrupted(runtime, program(waiting(""), "", after), "SIGINT")).end()).ending).toBe(ending);
  });

  test.each([
    ["a loop of the shell", 'for f in 1 2 3; do "$1" "$0"; done'],
    ["a pipe, whose reader dies first", '"$1" "$0" | cat'],
    ["npm run", "npm run --silent --script-shell bash go"],
  ])("one Ctrl-C in a terminal cleans up, and stops %s", async (_name, line) => {
    const main = program(SLOW_CLEAN_UP);
    writeFileSync(
      join(dirname(main), "package.json"),
      JSON.stringify({ type: "module", scripts: { go: `${runtime} main.js` } }),
    );
    const session = terminal("bash", ["--norc", "-c", line, main, runtime], { cwd: dirname(main) });
    await until(() => notesOf(main).includes("ready"));
    session.type("\x03");
    await session.exited;
    expect(notesOf(main)).toEqual(["ready", "cleaning", "clean"]);
  });

  describe("a run that never settles", () => {
    const NEVER = "new Application('myapp', '1').root(class { run() { return new Promise(() => {}); } }).run()";

    test.each([
      ["main.mjs", `import { Application } from "cmdrule"; await ${NEVER};`],
      ["main.mjs", `import { Application } from "cmdrule"; void ${NEVER};`],
      ["main.cjs", `const { Application } = require("cmdrule"); ${NEVER};`],
    ])("fails with a message in %s, case %#", async (name, source) => {
      expect(await started(runtime, join(folder({ [name]: source }), name)).end()).toMatchObject({
        ending: 13,
        stderr: expect.stringContaining("myapp: the command never finished"),
      });
    });

    test.each([
      ["process.exit(0)", "await sleep(1); process.exit(0)"],
      [
        "work that beforeExit starts",
        'await new Promise((resolve) => process.once("beforeExit", () => setTimeout(resolve, 5))); process.exit(0)',
      ],
    ])("is not mistaken for %s", async (_name, body) => {
      expect(await started(runtime, program(body)).end()).toMatchObject({ ending: 0, stderr: "" });
    });
  });
});

test("the handlers go when run settles", () => {
  const main = program('context.signal; setTimeout(() => console.log(process.listenerCount("SIGINT")), 20)');
  expect(node([main])).toEqual(printed("0\n"));
});

describeWith("runtimes")("the other runtimes", () => {
  const cwd = folder();
  const deno = join(cwd, "deno");
  writeFileSync(deno, `#!/bin/sh\nDENO_DIR=${cwd} DENO_NO_UPDATE_CHECK=1 exec ${RUNTIMES}/deno/deno run -q -A "$@"\n`);
  chmodSync(deno, 0o755);

  describe.each([
    ["Bun", join(RUNTIMES, "bun/bin/bun.exe")],
    ["Deno", deno],
  ])("%s", (_name, runtime) => {
    cleansUp(runtime);

    test("a run that never settles fails", async () => {
      const source =
        'import { Application } from "cmdrule"; new Application("myapp", "1").root(class { run() { return new Promise(() => {}); } }).run();';
      expect(await started(runtime, join(folder({ "main.js": source }), "main.js")).end()).toMatchObject({
        ending: 13,
        stderr: expect.stringContaining("never finished"),
      });
    });
  });
});
