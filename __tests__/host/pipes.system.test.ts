import { join } from "node:path";
import { onEachNode, piped, program, started } from "../support/processes.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, folder, printed } from "../support/sandbox.js";

const PIPELINE = `import { pipeline } from "node:stream/promises"; import { Readable } from "node:stream";
  const endless = Readable.from((function* () { for (;;) yield "y\\n"; })());`;
const cut = (...notes: string[]) => ({ exitCode: 141, stdout: "y\n", stderr: "", notes });
const cleaning = (body: string) =>
  `try { ${body} } finally { context.log("bye"); console.log("bye"); await sleep(1); context.log("bye"); note("clean"); }`;

onEachNode((runtime) => {
  const intoHead = (main: string) => piped(runtime, main, "prog | head -1");

  describe("a pipe that closes under context.log", () => {
    test("throws once, so that clean-up and middleware run, and may print", () => {
      const main = program(
        cleaning('for (;;) context.log("y")'),
        'app.use((_context, next) => next().finally(() => note("middleware")));',
        "note(code)",
      );
      expect(intoHead(main)).toEqual(cut("clean", "middleware", "141"));
    });

    test.each([
      ["a timer", 'setInterval(() => context.log("y"), 1); await sleep(60_000)'],
      ["an async timer", 'setInterval(async () => context.log("y"), 1); await sleep(60_000)'],
      ["a command that catches it", 'try { for (;;) context.log("y") } catch {} return 0'],
      ["a command that wraps it", 'try { for (;;) context.log("y") } catch (cause) { throw Error("step", { cause }) }'],
    ])("is 141 in %s", (_name, body) => expect(intoHead(program(body))).toEqual(cut()));

    test("throws for text that was queued, in a program that listens for signals itself", () => {
      const body = cleaning('for (;;) { context.log("y\\n".repeat(99_999)); await sleep(5); }');
      const main = program(body, 'process.on("SIGTERM", () => {});');
      expect(piped(runtime, main, "prog | (sleep 0.5; head -1)")).toEqual(cut("clean"));
    });

    test("does not hide a failure of the clean-up", () => {
      const main = program('try { for (;;) context.log("y") } finally { throw Error("lock is stuck") }');
      expect(intoHead(main)).toMatchObject({ exitCode: 141, stderr: "myapp: lock is stuck\n" });
    });
  });

  test.each([
    ["context.log", 'for (;;) { context.log("y"); await sleep(1, 0, { signal }); }'],
    ["console.log", 'for (;;) { console.log("y"); await sleep(1, 0, { signal }); }'],
    ["the stream", 'while (!signal.aborted) { process.stdout.write("y\\n"); await sleep(1); }'],
    ["a pipeline", "await pipeline(endless, context.stdout)"],
  ])("once the signal is read, a pipe that closes under %s aborts it", (_name, body) => {
    const main = program(
      `const { signal } = context; signal.onabort = () => note("abort"); ${cleaning(body)}`,
      PIPELINE,
    );
    expect(intoHead(main)).toEqual(cut("abort", "clean"));
  });

  test.each([
    ["console.log", 'for (;;) console.log("y")', "", "prog | head -1"],
    ["a console opened earlier", 'for (;;) console.log("y")', 'console.log("y");', "prog | head -1"],
    ["the stream", 'for (;;) context.stdout.write("y\\n")', "", "prog | head -1"],
    ["a pipeline", "await pipeline(endless, context.stdout)", PIPELINE, "prog | head -1"],
    ["stderr", 'for (;;) console.error("y")', "", "prog 2>&1 >/dev/null | head -1"],
    ["a stderr opened earlier", 'for (;;) console.error("y")', 'console.error("y");', "prog 2>&1 >/dev/null | head -1"],
    [
      "a stream that has a pipe into it",
      'for (;;) console.log("y")',
      `${PIPELINE} new Readable({ read() {} }).pipe(process.stdout);`,
      "prog | head -1",
    ],
  ])("with the signal unread, a pipe that closes under %s ends the process at once", (_name, body, before, line) => {
    expect(piped(runtime, program(cleaning(body), before), line)).toEqual(cut());
  });

  test.each([
    ["a result", 'return "y\\n".repeat(1e6)', "prog | head -1", 0],
    ["a queued result", 'context.signal; process.exitCode = 3; return "y\\n".repeat(1e6)', "prog | head -1", 3],
    ["help", "", "(sleep 0.3; prog help) | true", 0],
    ["a usage error", "", "(sleep 0.3; prog -x 2>&1) | true", 2],
    ["a timer left behind", 'setInterval(() => console.log("y"), 1); return 3', "prog | head -1", 3],
  ])("a pipe that closes under %s leaves the command's own code", (_name, body, line, exitCode) => {
    expect(piped(runtime, program(body), line)).toMatchObject({ exitCode, stderr: "" });
  });

  test("the program's own error listener decides", () => {
    const main = program(
      'const { signal } = context; while (!failed) { context.log("y"); await sleep(1); } context.log("y"); note(signal.aborted); return 5',
      'let failed; process.stdout.on("error", () => (failed = true));',
    );
    expect(intoHead(main)).toEqual({ ...cut("false"), exitCode: 5 });
  });

  describe("a reader that stalls", () => {
    const FLOOD = 'for (let i = 0; i < 2000; i++) context.log("x".repeat(999));';

    test.each([
      ["process.exit", 'console.log("x".repeat(1_999_999)); process.exit(0)', "2000000"],
      [
        "a child on the same pipe",
        `${FLOOD} process.getBuiltinModule("child_process").execSync("head -c 500000 /dev/zero", { stdio: "inherit" })`,
        "2500000",
      ],
    ])("is waited for, so that %s loses nothing", (_name, body, count) => {
      expect(piped(runtime, program(body), "prog | (sleep 0.5; wc -c)")).toMatchObject(printed(`${count}\n`));
    });

    test.each([
      ["through its signal", "await new Promise((resolve) => (context.signal.onabort = resolve, flood()))", 143],
      ["itself", 'await new Promise((resolve) => (process.once("SIGTERM", resolve), flood()))', 0],
    ])("does not freeze a program that listens %s", async (_name, wait, ending) => {
      const body = `console.log(""); const alive = setInterval(() => note("tick"), 5); const flood = () => { ${FLOOD} };
        ${wait}; clearInterval(alive); context.log("bye"); note("clean")`;
      const run = started(runtime, program(body));
      await run.noted("tick");
      run.child.kill("SIGTERM");
      await run.noted("clean");
      const end = await run.end();
      expect([end.ending, end.stdout.length]).toEqual([ending, 2_000_005]);
    });
  });

  test.each(['context.log("a")', 'console.log("a")', 'context.signal; return "a"'])("a full disk fails %s", (body) => {
    expect(piped(runtime, program(body), "prog > /dev/full")).toMatchObject({
      exitCode: 1,
      stderr: expect.stringMatching(/^myapp: cannot write to stdout: ENOSPC.*\n$/),
    });
  });

  describe("a pipeline into stdout", () => {
    const thenMore = (options: string) =>
      program(
        `await pipeline(Readable.from(["a\\n"]), context.stdout, ${options}); context.log("b"); return 3`,
        PIPELINE,
      );

    test("that ended it is named when more is printed", () => {
      expect(piped(runtime, thenMore("{}"), "prog | cat")).toMatchObject({
        exitCode: 1,
        stderr: expect.stringContaining("{ end: false }"),
      });
    });

    test("lets the work go on where the stream stays open", () => {
      const finished = { exitCode: 3, stdout: "a\nb\n", stderr: "" };
      expect(piped(runtime, thenMore("{ end: false }"), "prog | cat")).toMatchObject(finished);
      expect(piped(runtime, thenMore("{}"), "prog > out; s=$?; cat out; (exit $s)")).toMatchObject(finished);
    });

    test("whose source fails leaves that failure to the command", () => {
      const source = 'process.getBuiltinModule("fs").createReadStream("none")';
      const main = program(`await pipeline(${source}, context.stdout).catch(() => sleep(5)); return 3`, PIPELINE);
      expect(piped(runtime, main, "prog | cat")).toMatchObject({ exitCode: 3, stderr: "" });
    });
  });

  test.each([
    ["a spy on write", "process.stdout.write = spy;", "process.stdout.write === spy"],
    [
      "a stub",
      'const stub = { write: spy }; Object.defineProperty(process, "stdout", { value: stub });',
      "process.stdout === stub && stub.write === spy",
    ],
    [
      "a getter",
      'const get = () => ({ write: spy }); Object.defineProperty(process, "stdout", { get });',
      'Object.getOwnPropertyDescriptor(process, "stdout").get === get',
    ],
  ])("%s stays in place, and sees the output", (_name, install, isInPlace) => {
    const before = `const spy = (text) => (note(text.trim()), true); ${install}`;
    const main = program('context.log("a"); return "b"', before, `note(${isInPlace})`);
    expect(piped(runtime, main, "prog")).toEqual({ ...printed(""), notes: ["a", "b", "true"] });
  });

  test("a command that prints nothing opens no stream, and leaves no listener", () => {
    const listeners = "String(process.eventNames().map((name) => process.listenerCount(name)))";
    const loaded = "process.moduleLoadList.includes('NativeModule net')";
    const main = program("", `const before = ${listeners};`, `note([${loaded}, before === ${listeners}])`);
    expect(piped(runtime, main, "prog | cat").notes).toEqual(["false,true"]);
  });
});

describeWith("runtimes")("the other runtimes", () => {
  describe.each([
    ["Bun", join(RUNTIMES, "bun/bin/bun.exe")],
    ["Deno", `env DENO_DIR=${folder()} DENO_NO_UPDATE_CHECK=1 ${join(RUNTIMES, "deno/deno")} run -q -A`],
  ])("%s", (name, runtime) => {
    test.each([
      ["context.log", cleaning('for (;;) { context.log("y"); await sleep(1); }'), ["clean"]],

      ["a timer", 'setInterval(() => context.log("y"), 1); await sleep(60_000)', []],
      ["the stream", cleaning('for (;;) { context.stdout.write("y\\n"); await sleep(1); }'), []],
      [
        "a signal",
        cleaning(
          'const { signal } = context; for (;;) { context.stdout.write("y\\n"); await sleep(1, 0, { signal }); }',
        ),
        ["clean"],
      ],
    ])("a closed pipe is 141 with %s", (_how, body, notes) => {
      expect(piped(runtime, program(body), "prog | head -1")).toEqual(cut(...notes));
    });

    // Bun tells of a failed write only when the event loop turns.
    (name === "Bun" ? [] : [["context.log", "clean"], ["context.stdout.write"]]).forEach(([print, ...notes]) => {
      test(`a closed pipe stops a loop of ${print} that never yields`, () => {
        const line = print === "context.log" ? "y" : "y\\n";
        expect(piped(runtime, program(cleaning(`for (;;) ${print}("${line}")`)), "prog | head -1")).toEqual(
          cut(...notes),
        );
      });
    });

    test("a result keeps its code", () => {
      expect(piped(runtime, program('return "y\\n".repeat(1e6)'), "prog | head -1")).toMatchObject(printed("y\n"));
    });
  });
});
