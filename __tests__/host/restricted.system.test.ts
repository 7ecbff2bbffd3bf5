import { emit } from "cmdrule";
import { dirname, join } from "node:path";
import { program } from "../support/processes.js";
import { doing, newApp } from "../support/programs.js";
import { nodeOf, RUNTIMES } from "../support/runtimes.js";
import { describeWith, exec, folder, node, printed, PROJECT, script } from "../support/sandbox.js";

const EVERYTHING = `import { Application, Arg, emit, Params, types } from "cmdrule";
  import { config, jsonOutput, prompts } from "cmdrule/plugins";
  import { Command } from "cmdrule";
  class Add extends Command {
    Flags(fs) { this.step = fs.int("step", 1, ""); }
    async run(n) { await emit(this.context, n + this.step.value); if (!n) throw new Error("zero"); }
  }
  Params(Arg(types.int))(Add.prototype, "run");
  await new Application("myapp", "1").rule(Add, "add", "<n>").plugin(config()).plugin(jsonOutput()).plugin(prompts()).run();`;

function worksWith(run: (main: string, ...args: string[]) => ReturnType<typeof exec>) {
  const main = script(EVERYTHING);
  expect(run(main, "add", "1")).toEqual(printed("2\n"));
  expect(run(main, "help")).toEqual(printed(expect.stringContaining("add [options] <n>")));
  expect(run(main, "add")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining("missing argument") });
  expect(run(main, "add", "0")).toMatchObject({ exitCode: 1, stderr: "myapp: zero\n" });
}

test("a program works with frozen intrinsics", () => {
  worksWith((...args) => node(["--frozen-intrinsics", "--no-warnings", ...args]));
});

describeWith("runtimes")("Deno with no permissions", () => {
  const env = { DENO_DIR: folder(), DENO_NO_UPDATE_CHECK: "1" };
  test("runs a program that reads no variable", () => {
    worksWith((...args) => exec(join(RUNTIMES, "deno/deno"), ["run", "-q", ...args], { env }));
  });
});

describeWith("other-nodes")("node --permission", () => {
  const home = folder({ ".config/myapp/config.json": '{ "step": 5 }' }, process.env.SANDBOX);
  const file = join(home, ".config/myapp/config.json");
  const run = (allowed: string, ...args: string[]) => {
    const options = ["--permission", `--allow-fs-read=${dirname(PROJECT)}`, `--allow-fs-read=${allowed}`];
    return exec(nodeOf(24), [...options, script(EVERYTHING), "add", "1", ...args], { env: { HOME: home } });
  };

  test("warns once of a config folder that is out of reach, and runs the command", () => {
    const warning = `myapp: warning: passing over ${file}: the permissions that Node was started with do not cover it\n`;
    expect(run("/nowhere")).toEqual({ exitCode: 0, stdout: "2\n", stderr: warning });
  });

  test("refuses a file that -config names", () => {
    expect(run("/nowhere", "-config", file)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(file) });
  });

  test("reads a folder that is allowed", () => expect(run(dirname(file))).toEqual(printed("6\n")));
});

describe("emit resolves", () => {
  test("under jest's fake timers", async () => {
    jest.useFakeTimers();
    const outcome = await newApp()
      .root(doing((context) => emit(context, "a")))
      .invoke([])
      .finally(jest.useRealTimers);
    expect(outcome.stdout).toBe("a\n");
  });

  test("under node:test's mock timers", () => {
    const before = 'import { emit } from "cmdrule"; import { mock } from "node:test"; mock.timers.enable();';
    expect(node(["--no-warnings", program('await emit(context, "a"); return "b"', before)])).toEqual(printed("a\nb\n"));
  });
});
