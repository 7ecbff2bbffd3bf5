import { join } from "node:path";
import { bunExecutable, singleExecutable } from "../support/executables.js";
import { onEachNode } from "../support/processes.js";
import { RUNTIMES } from "../support/runtimes.js";
import { describeWith, exec, folder, printed } from "../support/sandbox.js";

const RUN = 'new Application("p", "1").root(class { run(words) { return words.join("|"); } }, "[<word>...]").run()';
const REQUIRED = `const { Application } = require("cmdrule"); void ${RUN}`;
const IMPORTED = `import { Application } from "cmdrule"; void ${RUN}`;
const electron = (setUp: string) => `process.versions.electron = "30.0.0"; ${setUp}; ${REQUIRED}`;

const cwd = folder({
  "main.cjs": REQUIRED,
  // Electron's docs: a packaged app has no word for its script, and no `defaultApp`.
  "packaged.cjs": electron("process.argv.splice(1, 1)"),
  "unpackaged.cjs": electron("process.defaultApp = true"),
  "as-node.cjs": electron("process.env.ELECTRON_RUN_AS_NODE = 1"),
});
const worker = (what: string, options = "") =>
  `new (require("node:worker_threads").Worker)(${JSON.stringify(what)}, { argv: process.argv.slice(1), ${options} })`;

onEachNode((runtime) => {
  test.each([
    ["-e", ["-e", REQUIRED]],
    ["--eval=", [`--eval=${REQUIRED}`, "--"]],
    ["-e as a module", ["--input-type=module", "-e", IMPORTED]],
    ["a script on stdin", ["-"]],
    ["a worker's file", ["-e", worker("./main.cjs")]],
    ["a worker's text", ["-e", worker(REQUIRED, "eval: true")]],
    ["packaged Electron", ["packaged.cjs"]],
    ["unpackaged Electron", ["unpackaged.cjs"]],
    ["Electron as Node", ["as-node.cjs"]],
  ])("no argument is lost or added under %s", (_name, start) => {
    expect(exec(runtime, [...start, "a", "b"], { cwd, input: start[0] === "-" ? REQUIRED : undefined })).toEqual(
      printed("a|b\n"),
    );
  });
});

describeWith("runtimes", "static-node")("no argument is lost or added in", () => {
  test.each([
    ["a Node single executable", () => [singleExecutable(IMPORTED)]],
    ["a Bun binary", () => [bunExecutable(IMPORTED)]],
    ["bun -e", () => [join(RUNTIMES, "bun/bin/bun.exe"), "-e", IMPORTED]],
  ])("%s", (_name, build) => {
    const [command, ...start] = build();
    expect(exec(command, [...start, "a", "b"], { cwd })).toEqual(printed("a|b\n"));
  });
});
