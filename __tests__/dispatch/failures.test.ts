import { Command, CommandError, confirm, DefinitionError, lazy, UsageError } from "cmdrule";
import { config, jsonOutput } from "cmdrule/plugins";
import { setTimeout as sleep } from "node:timers/promises";
import { folder } from "../support/files.js";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const running = (action: (context) => unknown) => newApp().root(doing(action)).plugin(jsonOutput());
const throwing = (thrown: unknown) => running(() => Promise.reject(thrown));
const failed = (stderr: string, exitCode = 1) => ({ exitCode, stdout: "", stderr });
const suppressed = (first: unknown, second: unknown) =>
  Object.assign(new Error("An error was suppressed"), { name: "SuppressedError", suppressed: first, error: second });

describe("an Error that is returned", () => {
  test("by run, an action or a parser is as if thrown", async () => {
    const error = new CommandError("disk full", { exitCode: 3 });
    expect(await running(() => error).invoke([])).toMatchObject({ ...failed("myapp: disk full\n", 3), error });
    const app = newApp().root(
      echo((fs) => [fs.action("a", "", () => error), fs.flag(() => new Error("no"), "p", undefined, "")]),
    );
    expect((await app.invoke("-a")).exitCode).toBe(3);
    expect(await app.invoke("-p x")).toMatchObject(refused("invalid-value", "for -p: no"));
  });

  test("may still be mapped by middleware", async () => {
    const app = running(() => new Error("soft")).use(
      async (_context, next) => `got ${((await next()) as Error).message}`,
    );
    expect(await app.invoke([])).toMatchObject({ exitCode: 0, stdout: "got soft\n" });
  });

  test("inside a result keeps its name, message and fields, and no stack", async () => {
    const error = Object.assign(new RangeError("far", { cause: new Error("why") }), { code: 7 });
    const own = Object.assign(new Error("x"), { toJSON: () => "own" });
    const { stdout } = await running(() => [error, own]).invoke("-json");
    expect(JSON.parse(stdout)).toEqual([
      { name: "RangeError", message: "far", code: 7, cause: { name: "Error", message: "why" } },
      "own",
    ]);
  });
});

test.each([
  [{ status: 401 }, { code: "error", message: "the command failed with { status: 401 }" }],
  [
    new AggregateError([new Error("a"), new Error("b")]),
    { code: "error", message: "AggregateError", causes: ["a", "b"] },
  ],
  [new Error("top", { cause: new Error("root") }), { code: "error", message: "top", causes: ["root"] }],
  [new CommandError("seen", { cause: new Error("private") }), { code: "command-error", message: "seen" }],
  [
    suppressed(new CommandError("body"), new Error("lock")),
    { code: "command-error", message: "body", cleanUp: ["lock"] },
  ],
])("-json has the facts of the text form, case %#", async (thrown, error) => {
  expect(JSON.parse((await throwing(thrown).invoke("-json")).stderr)).toEqual({ error });
});

test("a failed disposal is told beside the body's failure, whose exit code stands", async () => {
  const thrown = suppressed(
    suppressed(new CommandError("body", { exitCode: 4 }), new Error("file")),
    new Error("lock"),
  );
  expect(await throwing(thrown).invoke([])).toMatchObject(
    failed("myapp: body\n  while cleaning up: file\n  while cleaning up: lock\n", 4),
  );
  expect((await throwing(suppressed(new UsageError("bad"), new Error("lock"))).invoke([])).exitCode).toBe(2);
});

describe("middleware that returns true", () => {
  const late = (outcome: () => unknown) => running(() => sleep(20).then(outcome));

  test.each([() => Promise.reject(new Error("no")), () => false, () => new Error("no")])(
    "cannot hide a failure that it never saw, case %#",
    async (outcome) => {
      expect(
        (
          await late(outcome)
            .use((_context, next) => (void next(), true))
            .invoke([])
        ).exitCode,
      ).toBe(1);
    },
  );

  test.each([
    ["a race", (next) => Promise.race([next(), sleep(1, true)])],
    ["a catch", (next) => next().catch(() => true)],
    [
      "a try",
      async (next) => {
        try {
          return await next();
        } catch {
          return true;
        }
      },
    ],
  ])("wins by %s", async (_name, layer) => {
    expect(
      (
        await late(() => Promise.reject(new Error("no")))
          .use((_context, next) => layer(next))
          .invoke([])
      ).exitCode,
    ).toBe(0);
  });
});

test("an async func that rejects fails the command, which does not wait for it to start", async () => {
  const order: string[] = [];
  const check = async (text: string) => (await sleep(10), order.push("func"), Promise.reject(new Error(`bad ${text}`)));
  const Root = holder((fs) => [fs.func("f", "", check), fs.func("s", "", check, { secret: true })]);
  const app = newApp()
    .root(Root)
    .rule(
      doing(() => (order.push("run"), "done")),
      "go",
    );
  expect(await app.invoke("go -f x")).toMatchObject(failed("myapp: bad x\n"));
  expect(order).toEqual(["run", "func"]);
  expect(await app.invoke("go -s x")).toMatchObject(failed("myapp: -s failed (its text is secret)\n"));
  await expect(app.check({ strict: true })).rejects.toThrow("declare the flag with types.async");
});

test("a formatError that throws is reported beside the real error", async () => {
  const formatError = () => {
    throw new Error("oops");
  };
  const app = throwing(new CommandError("real", { exitCode: 5 })).plugin({
    name: "p",
    prepare: () => ({ formatError }),
  });
  expect(await app.invoke([])).toMatchObject(
    failed("myapp: real\nmyapp: a plugin could not format that error\n  caused by: oops\n", 5),
  );
});

describe("one instance for calls that overlap", () => {
  function sharing() {
    const instances = new Map();
    return newApp({ create: (Class) => instances.get(Class) ?? instances.set(Class, new Class()).get(Class) });
  }

  class Force extends Command {
    bound = false;
    held;
    Flags(fs) {
      fs.bind(this, "bound", "");
      this.held = fs.bool("held", false, "");
    }
    async run() {
      await sleep(30);
      this.context.log(this.bound, this.held.value);
    }
  }

  test("with flags fails the later call, and leaves the first its own", async () => {
    const app = sharing().rule(Force, "go");
    const [first, second, help] = await Promise.all(["go -bound -held", "go", "go -h"].map((line) => app.invoke(line)));
    expect([first.stdout, help.exitCode]).toEqual(["true true\n", 0]);
    expect(second).toMatchObject({
      stdout: "",
      error: expect.any(DefinitionError),
      stderr: expect.stringContaining("transient"),
    });
    expect((await app.invoke("go")).stdout).toBe("false false\n");
  });

  test("with no flags gives each call its own context", async () => {
    class Say extends Command {
      async run(delay: string) {
        await sleep(Number(delay));
        this.context.log(this.context.args[0]);
      }
    }
    const app = sharing().rule(Say, "say", "<delay>");
    const outcomes = await Promise.all(["20", "5", "40"].map((delay) => app.invoke(["say", delay])));
    expect(outcomes.map(({ stdout }) => stdout)).toEqual(["20\n", "5\n", "40\n"]);
  });

  test("as a parent serves a nested invoke, and is the outer call's again afterwards", async () => {
    const Outer = doing(async ({ parent }) => [
      (await app.invoke("inner")).result,
      parent(Force).held.value,
      parent(Force).context.path,
    ]);
    const app = sharing().root(Force).rule(Outer, "outer");
    app.rule(
      doing(({ parent }) => [parent(Force).held.value, parent(Force).context.path]),
      "inner",
    );
    expect((await app.invoke("outer -held")).result).toEqual([[false, ["inner"]], true, ["outer"]]);
  });

  test("keeps its flags when a plugin describes the program", async () => {
    const env = { XDG_CONFIG_HOME: folder({ "myapp/config.json": '{ "unknown": 1 }' }) };
    expect((await sharing().rule(Force, "go").plugin(config()).invoke("go -held", { env })).stdout).toBe(
      "false true\n",
    );
  });
});

describe("yes = true", () => {
  const Wipe = doing((context) => confirm(context, "Wipe?", { skip: "yes" }));
  const app = newApp()
    .root(holder((fs) => fs.bool("yes", false, "")))
    .rule(Wipe, "wipe")
    .plugin(config({ project: true }));
  const cwd = folder({ ".myapprc": "yes = true", "myapp/config.toml": "yes = true" });

  test("in a project's file does not answer for somebody who can be asked", async () => {
    expect(await app.invoke("wipe", { cwd, answers: ["n"] })).toMatchObject(failed("Wipe? [y/N] \nmyapp: cancelled\n"));
    expect((await app.invoke("wipe", { cwd, answers: ["n"], env: { CI: "false" } })).exitCode).toBe(1);
  });

  test("in a project's file agrees unattended, with a warning", async () => {
    const stderr = `myapp: warning: agreed to "Wipe?", since ${cwd}/.myapprc sets -yes\n`;
    expect(await app.invoke("wipe", { cwd })).toMatchObject({ exitCode: 0, stderr });
  });

  test("on the line or in the user's file agrees", async () => {
    const agreed = { exitCode: 0, stderr: "" };
    expect(await app.invoke("wipe -yes", { cwd, answers: ["n"] })).toMatchObject(agreed);
    expect(await app.invoke("wipe", { cwd: folder(), env: { XDG_CONFIG_HOME: cwd }, answers: ["n"] })).toMatchObject(
      agreed,
    );
  });

  test("left out names why nobody can be asked", async () => {
    expect((await app.invoke("wipe", { cwd: folder() })).stderr).toContain("since stdin is not a terminal");
  });
});

test("messages name their cause", async () => {
  expect((await throwing(new CommandError("a\r\nb")).invoke([])).stderr).toBe("myapp: a\nb\n");

  const Tagged = echo((fs) => fs.strings("tag", [], "", { greedy: true }));
  const app = newApp()
    .rule(Tagged, "build", "", { default: true })
    .rule(echo(), "clean")
    .rule(Tagged, "config")
    .rule(Tagged, "config set");
  expect(await app.invoke("--tag a clean")).toMatchObject(refused("unknown-flag", '"clean" selected another command'));
  expect((await app.invoke("config set")).stderr).toContain("{ local: true }");

  const fault = new DefinitionError("broken");
  app.rule(
    lazy(() => Promise.reject(fault)),
    "bad",
  );
  await app.invoke("bad");
  expect((await app.invoke("bad")).stderr).toBe('myapp: command "bad": broken\n');
});
