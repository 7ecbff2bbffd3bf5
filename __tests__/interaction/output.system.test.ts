import { jsonOutput } from "cmdrule/plugins";
import { piped, program, started } from "../support/processes.js";
import { doing, newApp } from "../support/programs.js";

const run = (action, line = "go") => newApp().plugin(jsonOutput()).rule(doing(action), "go").invoke(line);

describe("emit", () => {
  const EMIT = 'import { emit } from "cmdrule";';

  test.each(["", "context.signal;"])("throws at a closed pipe, after %j", (before) => {
    const main = program(
      `${before} try { for (;;) await emit(context, "y\\n".repeat(999)); } finally { await emit(context, "bye"); note("clean"); }`,
      EMIT,
    );
    expect(piped(process.execPath, main, "prog | (sleep 0.5; head -1)")).toEqual({
      exitCode: 141,
      stdout: "y\n",
      stderr: "",
      notes: ["clean"],
    });
  });

  test("waits for a stalled reader, and still hears a signal", async () => {
    const body = `const { signal } = context; let count = 0; setTimeout(() => note("ready"), 300);
      while (!signal.aborted) { await emit(context, "x".repeat(9999)); count++; } note(count < 200); note("clean");`;
    const running = started(process.execPath, program(body, EMIT));
    await running.noted("ready");
    running.child.kill("SIGTERM");
    await running.noted("clean");
    expect(await running.end()).toMatchObject({ ending: 143, notes: ["ready", "true", "clean"] });
  });

  test("lets a signal in when no write ever waits", () => {
    const body =
      'const { signal } = context; process.kill(process.pid, "SIGTERM"); while (!signal.aborted) await emit(context, 1);';
    expect(piped(process.execPath, program(body, EMIT), "prog > /dev/null").exitCode).toBe(143);
  });
});

describe("a result", () => {
  test("of bytes is written as it is, except as JSON", async () => {
    const main = program("return Uint8Array.of(0, 255, 10, 7)");
    expect(piped(process.execPath, main, "prog | od -An -tx1").stdout).toBe(" 00 ff 0a 07\n");
    expect((await run(() => Uint8Array.of(1), "go -json")).stdout).toBe('{"0":1}\n');
  });
});
