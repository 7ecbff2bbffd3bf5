import { Command, CommandError, DefinitionError, lazy, UsageError, type Middleware } from "cmdrule";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { doing, echo, holder, newApp, refused } from "../support/programs.js";

const run = (action, options?) => newApp().rule(doing(action), "go").invoke("go", options);

test.each([
  [undefined, 0, ""],
  [null, 0, ""],
  [true, 0, ""],
  [false, 1, ""],
  [0, 0, ""],
  [255, 255, ""],
  [256, 1, ""],
  [-1, 1, ""],
  [1.5, 1, ""],
  [NaN, 1, ""],
  ["text", 0, "text\n"],
  [7n, 0, "7\n"],
  [{ id: 7n }, 0, '{\n  "id": "7"\n}\n'],
])("the result %s exits %d and prints %j", async (result, exitCode, stdout) => {
  expect(await run(async () => result)).toEqual({ exitCode, stdout, stderr: "", result, error: undefined });
});

test.each([
  [new Error("boom"), 1, "myapp: boom\n"],
  [new Error("outer", { cause: new Error("inner") }), 1, "myapp: outer\n  caused by: inner\n"],
  [new Error("\x1b[2J"), 1, "myapp: \\x1b[2J\n"],
  ["a string", 1, "myapp: a string\n"],
  [undefined, 1, "myapp: the command failed with undefined\n"],
  [new CommandError("no"), 1, "myapp: no\n"],
  [new CommandError("no", { exitCode: 7 }), 7, "myapp: no\n"],
  [new CommandError("no", { exitCode: 256 }), 1, "myapp: no\n"],
  [new UsageError("no"), 2, 'myapp: no\nUsage: myapp go\nRun "myapp help go" for more.\n'],
])("throwing %p exits %d with one message", async (error, exitCode, stderr) => {
  expect(await run(() => Promise.reject(error))).toEqual({ exitCode, stdout: "", stderr, result: undefined, error });
});

test("a cycle of causes ends, and CMDRULE_DEBUG shows the stack", async () => {
  const error = new Error("loop");
  error.cause = error;
  expect((await run(() => Promise.reject(error))).stderr).toBe("myapp: loop\n");
  expect((await run(() => Promise.reject(error), { env: { CMDRULE_DEBUG: "1" } })).stderr).toMatch(
    /\n +at .*running\.test/,
  );
});

describe("middleware", () => {
  function traced(action) {
    const trace: string[] = [];
    const layer =
      (name: string): Middleware =>
      async (_context, next) => {
        trace.push(`>${name}`);
        await next().finally(() => trace.push(`<${name}`));
      };
    const app = newApp()
      .rule(
        holder(() => {}),
        "db",
        "",
        { use: [layer("db")] },
      )
      .rule(doing(action), "db up", "", { use: [layer("up")] })
      .use(layer("app"));
    return { app, trace };
  }

  test("runs from root to leaf, and a forgotten return keeps the result", async () => {
    const { app, trace } = traced(() => 3);
    expect((await app.invoke("db up")).exitCode).toBe(3);
    expect(trace.join(" ")).toBe(">app >db >up <up <db <app");
  });

  test("unwinds when run throws, and does not run for help or a mistake", async () => {
    const { app, trace } = traced(() => Promise.reject(new Error("boom")));
    for (const line of ["db up -h", "db", "version", "db up -x"]) await app.invoke(line);
    expect(trace).toEqual([]);
    expect(await app.invoke("db up")).toMatchObject({ exitCode: 1, stderr: "myapp: boom\n" });
    expect(trace.join(" ")).toBe(">app >db >up <up <db <app");
  });

  test.each<[string, Middleware, object]>([
    ["skip the command", () => "skipped", { exitCode: 0, stdout: "skipped\n" }],
    ["recover by returning a value", (_context, next) => next().catch(() => 9), { exitCode: 9, stderr: "" }],
    ["not hide a failure by returning nothing", (_context, next) => next().catch(() => {}), { exitCode: 1 }],
    ["not hide a failure by not awaiting", (_context, next) => void next(), { exitCode: 1, stderr: "myapp: boom\n" }],
    ["not run a command twice", (_context, next) => next().catch(next), { error: expect.any(DefinitionError) }],
  ])("can %s", async (_name, layer, expected) => {
    const app = newApp()
      .use(layer)
      .rule(
        doing(() => Promise.reject(new Error("boom"))),
        "go",
      );
    expect(await app.invoke("go")).toMatchObject(expected);
  });
});

describe("context", () => {
  test("gives the path, the arguments, inherited flags and the parent, to the command and its middleware", async () => {
    class Root {
      profile = "";
      Flags(fs) {
        fs.bind(this, "profile", "");
      }
    }
    let shared;
    const Up = doing((context) => [
      context.path,
      context.args,
      context.lookup("profile")?.source,
      context.parent(Root).profile,
      context === shared,
    ]);
    const app = newApp()
      .root(Root)
      .rule(Up, "db up", "<n>")
      .use((context, next) => ((shared = context), next()));
    expect((await app.invoke("db up 007 -profile p")).result).toEqual([["db", "up"], ["007"], "argv", "p", true]);
  });

  test("refuses a parent that is not one", async () => {
    expect((await run((context) => context.parent(Map))).error).toBeInstanceOf(DefinitionError);
  });

  test("is the only member that Command adds", () => {
    expect([Object.getOwnPropertyNames(Command.prototype), Object.keys(new Command())]).toEqual([
      ["constructor", "context"],
      [],
    ]);
  });
});

describe("instances", () => {
  test("each dispatch gets a new one, and help builds only a command with Flags", async () => {
    let built = 0;
    class Counter {
      id = ++built;
      run() {
        return String(this.id);
      }
      toString() {
        return "Count.";
      }
    }
    const app = newApp().rule(Counter, "go");
    expect((await app.invoke("help")).stdout).toMatch(/go +Count\./);
    await Promise.all([app.invoke("go -h"), app.describe()]);
    expect([(await app.invoke("go")).stdout, (await app.invoke("go")).stdout]).toEqual(["1\n", "2\n"]);
  });

  test("create builds them, may be async, and a rule's own wins", async () => {
    class Greet extends Command {
      constructor(readonly word: string) {
        super();
      }
      Flags() {}
      run() {
        this.context.log(this.word);
      }
    }
    const app = newApp({ create: async (Class) => new Class("app") })
      .rule(Greet, "a")
      .rule(Greet, "b", "", { create: (Class) => new Class("rule") });
    expect([(await app.invoke("a")).stdout, (await app.invoke("b")).stdout]).toEqual(["app\n", "rule\n"]);
  });

  test("a lazy loader may give a module or a class, and is tried again after a failure", async () => {
    const load = jest
      .fn()
      .mockRejectedValueOnce(new Error("offline"))
      .mockResolvedValue({ default: doing(() => "a") });
    const app = newApp()
      .rule(lazy(load), "a")
      .rule(
        lazy(async () => doing(() => "b")),
        "b",
      );
    expect(await app.invoke("a")).toMatchObject({ exitCode: 1, stderr: "myapp: offline\n" });
    expect([(await app.invoke("a")).result, (await app.invoke("b")).result]).toEqual(["a", "b"]);
  });
});

describe("invoke", () => {
  test("sees only the world it is given, and leaves the exit code alone", async () => {
    const before = process.exitCode;
    const look = async ({ env, cwd, stdin, log }) => (log("%s %j", cwd, env, await text(stdin)), 5);
    expect(await run(look, { env: { A: "1" }, cwd: "/somewhere", stdin: "in" })).toMatchObject({
      exitCode: 5,
      stdout: '/somewhere {"A":"1"} in\n',
    });
    expect((await run(look)).stdout).toBe(`${process.cwd()} {} \n`);
    expect(process.exitCode).toBe(before);
  });

  test("captures bytes in order, through pipelines and split characters", async () => {
    const bytes = [...Buffer.from("日本")].map((byte) => Buffer.of(byte));
    const { stdout } = await run(async (context) => {
      context.log("a");
      await pipeline(Readable.from(bytes), context.stdout);
      context.stdout.write("b");
      return "c";
    });
    expect(stdout).toBe("a\n日本bc\n");
  });

  test("passes its signal on", async () => {
    expect(await run(({ signal }) => signal.throwIfAborted(), { signal: AbortSignal.abort() })).toMatchObject({
      exitCode: 130,
      stderr: "",
    });
  });

  test("100 calls at once never see each other's values", async () => {
    class Slow extends Command {
      n = 0;
      Flags(fs) {
        fs.bind(this, "n", "");
      }
      async run() {
        await new Promise((resolve) => setTimeout(resolve, (this.n * 7) % 20));
        this.context.log(this.n, this.context.env.N);
      }
    }
    const app = newApp().rule(
      lazy(async () => Slow),
      "go",
    );
    const numbers = [...Array(100).keys()];
    const results = await Promise.all(numbers.map((n) => app.invoke(`go -n ${n}`, { env: { N: `e${n}` } })));
    expect(results.map(({ stdout }) => stdout)).toEqual(numbers.map((n) => `${n} e${n}\n`));
  });

  test("splits a line with no expansion, and refuses one that is open or too long", async () => {
    const app = newApp().rule(echo(), "go", "<word>...");
    expect(await app.invoke(`go $HOME * ~ "a b"'c' \\; #x`)).toMatchObject({
      result: { args: [["$HOME", "*", "~", "a bc", ";", "#x"]] },
    });
    expect(await app.invoke("go 'a")).toMatchObject(refused("invalid-value", "unclosed ' quote"));
    expect(await app.invoke(`go ${"a".repeat(1 << 20)}`)).toMatchObject(refused("limit"));
  });
});

describe("parse and describe", () => {
  const app = newApp({ description: "A tool." })
    .root(holder((fs) => fs.string("token", "hunter2", "Token.", { secret: true })))
    .rule(
      lazy(async () => echo((fs) => fs.int("steps", 1, "Steps."), "Migrate.\n\nSlowly.")),
      "db migrate",
      "[<to>]",
    );

  test("parse gives the path, every flag and the arguments as typed", async () => {
    expect(await app.parse("db migrate -steps 02 007")).toEqual({
      path: ["db", "migrate"],
      flags: { token: "hunter2", steps: 2 },
      args: ["007"],
    });
    await expect(app.parse("help nosuch")).rejects.toMatchObject({ code: "unknown-command" });
    await expect(app.parse("db migrate a b")).rejects.toMatchObject({ code: "extra-argument" });
    await expect(app.parse(["db", "migrate", "-h"])).rejects.toMatchObject({
      code: "help",
      message: expect.stringContaining("Slowly."),
    });
  });

  test("describe gives the whole tree as JSON, without secrets", async () => {
    const description = await app.describe();
    expect(JSON.parse(JSON.stringify(description))).toStrictEqual(description);
    expect(JSON.stringify(description)).not.toContain("hunter2");
    expect(description).toMatchObject({
      name: "myapp",
      version: "0.0.1",
      summary: "A tool.",
      flags: [{ name: "token", secret: true }],
    });
    expect(description.commands[2]).toMatchObject({
      kind: "group",
      commands: [
        {
          path: ["db", "migrate"],
          summary: "Migrate.",
          args: [{ name: "to", required: false }],
          flags: [{ name: "steps", default: "1" }],
        },
      ],
    });
  });
});

describe("one instance for every dispatch", () => {
  class Clean {
    force = false;
    tags = ["base"];
    level = 1;
    Flags(fs) {
      for (const key of ["force", "tags", "level"]) fs.bind(this, key, "");
    }
    run() {
      return [this.force, this.tags.join(), this.level];
    }
  }
  function singleton() {
    const instance = new Clean();
    const app = newApp({ create: () => instance }).rule(Clean, "clean");
    return { instance, app, run: async (line, env?) => (await app.invoke(line, { env })).result };
  }

  test("does not keep what an earlier one's flags wrote, even if that one failed or only parsed", async () => {
    const { app, run } = singleton();
    expect(await run("clean -force -tags a -tags b")).toEqual([true, "a,b", 1]);
    expect(await run("clean")).toEqual([false, "base", 1]);
    await run("clean -force -level x");
    await app.parse("clean -level 5");
    expect((await app.invoke("help clean")).stdout).toContain("default: 1");
    expect(await run("clean")).toEqual([false, "base", 1]);
  });

  test("keeps what the program assigned, and holds the last values until the next", async () => {
    const { instance, run } = singleton();
    await run("clean -force -level 5");
    expect(instance.force).toBe(true);
    instance.level = 7;
    expect([await run("clean"), await run("clean -level 9"), await run("clean")]).toEqual(
      [7, 9, 7].map((level) => [false, "base", level]),
    );
  });

  test("is not undone while its dispatch is still running", async () => {
    const { app, run } = singleton();
    app.use(async (_context, next) => (await app.describe(), next()));
    expect(await run("clean -force")).toEqual([true, "base", 1]);
  });
});
