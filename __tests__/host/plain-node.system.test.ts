// Each scenario runs twice: as a command, and as a plain Node script with its own AbortController.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { notesOf } from "../support/processes.js";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { describeWith, ENV, folder, node, until } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

const PRELUDE = `import { appendFileSync } from "node:fs"; import { spawn } from "node:child_process";
  import { once } from "node:events"; import { setTimeout as sleep } from "node:timers/promises";
  const note = (text) => appendFileSync(import.meta.dirname + "/notes", text + "\\n");
  appendFileSync(import.meta.dirname + "/pid", String(process.pid));`;

const WRAPPERS = {
  cmdrule: (body: string) => `import { Application, Command } from "cmdrule";
    await new Application("myapp", "1").root(class extends Command { async run() { const { context } = this; ${body} } }).run();`,
  plain: (body: string) => `let controller;
    const context = { log: console.log, get signal() {
      if (!controller) for (const [name, code] of [["SIGHUP", 129], ["SIGINT", 130], ["SIGTERM", 143]]) {
        process.on(name, () => ((process.exitCode = code), controller.abort()));
      }
      return (controller ??= new AbortController()).signal;
    } };
    try { ${body} } catch (error) { if (!controller?.signal.aborted) throw error; }`,
};

const HOOK = 'const { onExit } = await import("signal-exit"); onExit(() => { note("hook"); });';
const EXECA = 'const { execa } = await import("execa");';
const WAIT = 'note("ready"); await sleep(20_000, 0, { signal });';
const cleaning = (work: string, before = "") => `${before} const { signal } = context;
  try { ${work} } finally { note("cleaning"); context.log("bye"); await sleep(200); console.log("bye"); note("clean"); }`;

const INTERRUPTED = {
  execa: cleaning('const child = execa("sleep", ["20"], { cancelSignal: signal }); note("ready"); await child;', EXECA),
  "signal-exit": cleaning(WAIT, HOOK),
  "ora, left spinning": cleaning(
    WAIT,
    '(await import("ora")).default({ discardStdin: false }).start(); context.signal.onabort = () => setTimeout(() => process.exit(), 700);',
  ),
  ink: cleaning(
    `try { ${WAIT} } finally { view.unmount(); }`,
    `const { render, Text } = await import("ink");
    const view = render((await import("react")).createElement(Text, null, "working"));`,
  ),
  clack: cleaning(
    `try { ${WAIT} } finally { spinner.stop(); }`,
    `context.signal;
    const spinner = (await import("@clack/prompts")).spinner(); spinner.start("working");`,
  ),
  "raw mode": cleaning(WAIT, "process.stdin.setRawMode?.(true);"),
};

const CHILD = 'const child = spawn("head", ["-c", "3000000", "/dev/zero"], { stdio: "inherit" });';
const PIPED = {
  "a child between two lines": [
    `context.log("a"); ${CHILD} context.signal; await sleep(50); context.log("b"); await once(child, "exit");`,
    3_000_004,
  ],
  "a child before the first line": [
    `${CHILD} context.signal; await sleep(50); console.error(""); context.log("b"); await once(child, "exit");`,
    3_000_003,
  ],
  "execa beside a child": [
    `${EXECA} context.log("a"); ${CHILD} await Promise.all([execa("true").then(() => context.log("b")), once(child, "exit")]);`,
    3_000_004,
  ],
  "process.exit after execa": [
    `${EXECA} await execa("true"); context.log("x".repeat(999_999)); process.exit(0);`,
    1_000_000,
  ],
} as const;

function write(kind: keyof typeof WRAPPERS, body: string) {
  const cwd = folder({ "main.js": PRELUDE + WRAPPERS[kind](body) });
  symlinkSync(RUNTIMES, join(cwd, "node_modules"));
  return join(cwd, "main.js");
}

/** What `observe` sees of each form of the scenario. */
async function both<T>(body: string, observe: (main: string) => Promise<T>) {
  const [cmdrule, plain] = await Promise.all([observe(write("cmdrule", body)), observe(write("plain", body))]);
  return { cmdrule, plain };
}

const noted = (main: string, text: string) =>
  until(
    () => notesOf(main).includes(text),
    () => `${text} in ${notesOf(main).join()}`,
  );
const pidOf = (main: string) => Number(readFileSync(join(dirname(main), "pid"), "utf8"));
const hasEnded = (pid: number) =>
  !existsSync(`/proc/${pid}`) || /\) Z /.test(readFileSync(`/proc/${pid}/stat`, "utf8"));

function scenarios(runtime: string) {
  async function overPipe(
    main: string,
    interrupt: (kill: (signal: NodeJS.Signals) => void) => Promise<unknown> | void,
  ) {
    const child = spawn(runtime, [main], { env: ENV });
    const closed = once(child, "close");
    await noted(main, "ready");
    await interrupt((signal) => void child.kill(signal));
    let stdout = "";
    child.stdout.on("data", (data) => (stdout += data));
    child.stderr.resume();
    const [code, signal] = await closed;
    return { ending: code ?? signal, notes: notesOf(main), byes: stdout.match(/bye/g)?.length };
  }

  test.each(Object.entries(INTERRUPTED))("SIGTERM on a pipe, with %s", async (_name, body) => {
    const { cmdrule, plain } = await both(body, (main) => overPipe(main, (kill) => kill("SIGTERM")));
    expect(cmdrule).toEqual(plain);
    expect(cmdrule).toMatchObject({ ending: 143, byes: 2, notes: expect.arrayContaining(["clean"]) });
  });

  test.each(Object.entries(INTERRUPTED))("SIGINT on a terminal, with %s", async (name, body) => {
    const { cmdrule, plain } = await both(body, async (main) => {
      // The shell survives the signal, and reports the state that the program left the terminal in.
      const session = terminal("bash", [
        "--norc",
        "-c",
        'trap : INT; "$0" "$1"; echo "code $?"; stty -a',
        runtime,
        main,
      ]);
      await noted(main, "ready");
      if (name === "raw mode" || name === "clack") process.kill(pidOf(main), "SIGINT");
      else session.type("\x03");
      await session.waitFor("icanon");
      return {
        notes: notesOf(main),
        code: /code (\d+)/.exec(session.text())![1],
        isRaw: session.text().includes("-icanon"),
        hidesCursor: session.raw().lastIndexOf("[?25l") > session.raw().lastIndexOf("[?25h"),
      };
    });
    expect(cmdrule).toEqual(plain);
    expect(cmdrule).toEqual({
      notes: expect.arrayContaining(["clean"]),
      code: "130",
      isRaw: false,
      hidesCursor: false,
    });
  });

  test("one Ctrl-C beside an exit hook stops a shell's loop", async () => {
    const main = write("cmdrule", INTERRUPTED["signal-exit"]);
    const session = terminal("bash", ["--norc", "-c", 'for f in 1 2; do "$0" "$1"; done', runtime, main]);
    await noted(main, "ready");
    session.type("\x03");
    await session.exited;
    expect(notesOf(main)).toEqual(["ready", "cleaning", "clean", "hook"]);
  });

  test("a forwarded SIGINT beside an exit hook counts as the same one, even behind a busy clean-up", async () => {
    const busy =
      'signal.onabort = () => { process.kill(process.pid, "SIGINT"); for (const end = Date.now() + 200; Date.now() < end; ); };';
    const { cmdrule, plain } = await both(cleaning(busy + WAIT, HOOK), (main) =>
      overPipe(main, (kill) => kill("SIGINT")),
    );
    expect(cmdrule).toEqual({ ...plain, ending: "SIGINT" });
    expect(cmdrule.notes).toEqual(["ready", "cleaning", "clean", "hook"]);
  });

  test("a stalled reader beside a child that has pipes of its own does not hold up the clean-up", async () => {
    const work = `const child = spawn("sleep", ["20"], { signal }); context.log("x".repeat(1e6)); note("ready"); await once(child, "exit");`;
    const { cmdrule, plain } = await both(cleaning(work), (main) =>
      overPipe(main, (kill) => (kill("SIGTERM"), noted(main, "clean"))),
    );
    expect(cmdrule).toEqual(plain);
  });

  test.each(Object.entries(PIPED))("a slow reader gets every byte of %s", async (_name, [body, size]) => {
    const { cmdrule, plain } = await both(body, async (main) => {
      const line = '"$0" "$1" 2>&1 | (until [ -e "$2" ]; do sleep 0.05; done; sleep 1; wc -c)';
      const child = spawn("bash", ["--norc", "-c", line, runtime, main, join(dirname(main), "pid")], { env: ENV });
      return Number(String((await once(child.stdout, "data"))[0]));
    });
    expect(cmdrule).toBe(size);
    expect(cmdrule).toBeGreaterThanOrEqual(plain);
  });

  test.each([
    ["while it waits", cleaning(WAIT, HOOK)],
    ["while it prints", cleaning('note("ready"); for (;;) { context.log("a"); await sleep(1, 0, { signal }); }', HOOK)],
  ])("a terminal that closes %s lets the clean-up finish", async (_name, body) => {
    const { cmdrule, plain } = await both(body, async (main) => {
      const session = terminal("bash", ["--norc", "-c", '"$0" "$1"; :', runtime, main]);
      await noted(main, "ready");
      session.hangUp();
      await until(() => hasEnded(pidOf(main)));
      return notesOf(main);
    });
    expect(cmdrule).toEqual(["ready", "cleaning", "clean", "hook"]);
    expect(cmdrule).toEqual(expect.arrayContaining(plain));
  });

  test("after SIGHUP the process ends by SIGHUP", async () => {
    expect(await overPipe(write("cmdrule", cleaning(WAIT, HOOK)), (kill) => kill("SIGHUP"))).toEqual({
      ending: "SIGHUP",
      notes: ["ready", "cleaning", "clean", "hook"],
      byes: 2,
    });
  });

  test("a program that listens for SIGHUP itself is left alone", async () => {
    const main = write("cmdrule", cleaning(WAIT, `${HOOK} process.once("SIGHUP", () => note("reload"));`));
    const outcome = await overPipe(
      main,
      async (kill) => (kill("SIGHUP"), await noted(main, "reload"), kill("SIGTERM")),
    );
    expect(outcome).toMatchObject({ ending: 143, notes: ["ready", "reload", "cleaning", "clean", "hook"] });
  });
}

describeWith("runtimes")(`Node ${process.versions.node}`, () => scenarios(process.execPath));
for (const major of [24, 26]) describeWith("runtimes", "other-nodes")(`Node ${major}`, () => scenarios(nodeOf(major)));

test("in a pipe, a package behind a link is still imported from its real place, as pnpm needs", () => {
  const main = `import { Application } from "cmdrule";
    await new Application("tool", "1").rule(class {
      async run() { return (await import("./link/where.js")).default; }
    }, "go").run();`;
  const cwd = folder({ "main.js": main, "real/where.js": "export default import.meta.url;" });
  symlinkSync("real", join(cwd, "link"));
  expect(node(["main.js", "go"], { cwd }).stdout).toContain("/real/where.js");
});
