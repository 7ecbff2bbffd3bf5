import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { nodeOf } from "./runtimes.js";
import { describeWith, ENV, exec, script, until } from "./sandbox.js";

/** A program whose root runs `body`. Its `note(text)` reaches the test without touching stdout or stderr. */
export function program(body: string, before = "", after = "") {
  return script(`import { Application, Command } from "cmdrule";
    const sleep = (...args) => process.getBuiltinModule("node:timers/promises").setTimeout(...args);
    const note = (text) => process.getBuiltinModule("node:fs").appendFileSync(import.meta.dirname + "/notes", text + "\\n");
    class Go extends Command { async run() { const { context } = this; ${body} } }
    const app = new Application("myapp", "1").root(Go);
    ${before}
    const code = await app.run();
    ${after}`);
}

export function notesOf(main: string) {
  const file = join(dirname(main), "notes");
  return existsSync(file) ? readFileSync(file, "utf8").trimEnd().split("\n") : [];
}

/** Runs a line of bash, in which `prog` is the program. The exit code is that of the first command of the last pipe. */
export function piped(runtime: string, main: string, line: string) {
  rmSync(join(dirname(main), "notes"), { force: true });
  const source = `prog() { timeout -s KILL 20 ${runtime} "$0" "$@"; }; ${line}; exit \${PIPESTATUS[0]}`;
  return { ...exec("bash", ["--norc", "-c", source, main], { cwd: dirname(main) }), notes: notesOf(main) };
}

/** Starts a program whose outputs are not read until it is asked to end. */
export function started(runtime: string, main: string) {
  const child = spawn(runtime, [main], { env: ENV, timeout: 20_000, killSignal: "SIGKILL" });
  const closed = once(child, "close");
  return {
    child,
    noted: (text: string) => until(() => notesOf(main).includes(text)),
    async end() {
      const texts = ["", ""];
      [child.stdout, child.stderr].forEach((stream, index) => stream.on("data", (data) => (texts[index] += data)));
      const [code, signal] = await closed;
      return { ending: code ?? signal, stdout: texts[0], stderr: texts[1], notes: notesOf(main) };
    },
  };
}

/** Declares the same tests for the Node that runs them and for Node 24. */
export function onEachNode(declare: (runtime: string) => void) {
  describe(`Node ${process.versions.node}`, () => declare(process.execPath));
  describeWith("other-nodes")("Node 24", () => declare(nodeOf(24)));
}
