import { CommandError, DefinitionError, lazy, type Plugin } from "cmdrule";
import { analytics, completion, config, jsonOutput, logger, prompts } from "cmdrule/plugins";
import { doing, echo, holder, newApp } from "../support/programs.js";

describe("jsonOutput", () => {
  const run = (action, line = "go -json") => newApp().plugin(jsonOutput()).rule(doing(action), "go").invoke(line);

  test.each([
    ["text", '"text"\n', 0],
    [{ id: 7n }, '{"id":"7"}\n', 0],
    [3, "", 3],
    [undefined, "", 0],
  ])("prints the result %s", async (result, stdout, exitCode) => {
    expect(await run(() => result)).toMatchObject({ stdout, exitCode, stderr: "" });
  });

  test.each([
    ["go -json", 7, "command-error"],
    ["go -nosuch -json", 2, "unknown-flag"],
    ["nosuch -json", 2, "unknown-command"],
    ["-json go extra", 2, "extra-argument"],
  ])("%s fails as JSON", async (line, exitCode, code) => {
    const ending = await run(() => Promise.reject(new CommandError("no", { exitCode: 7 })), line);
    expect([ending.exitCode, ending.stdout, JSON.parse(ending.stderr)]).toEqual([
      exitCode,
      "",
      { error: { code, message: expect.any(String) } },
    ]);
  });

  test("a command that fails to load fails as JSON", async () => {
    const app = newApp()
      .plugin(jsonOutput())
      .rule(
        lazy(() => Promise.reject(new Error("gone"))),
        "go",
      );
    expect((await app.invoke("go -x -json")).stderr).toBe('{"error":{"code":"error","message":"gone"}}\n');
  });

  test("changes nothing without the flag", async () => expect((await run(() => "text", "go")).stdout).toBe("text\n"));
});

test("logger writes the command, its duration and its exit code", async () => {
  const write = jest.fn();
  const app = (options?) =>
    newApp()
      .plugin(logger(options))
      .rule(
        doing(() => 3),
        "db up",
      );
  expect((await app().invoke("db up")).stderr).toMatch(/^myapp db up: \d+ms, exit 3\n$/);
  await app({ write }).invoke("db up -x");
  expect(write.mock.calls).toEqual([[expect.stringMatching(/^myapp db up: \d+ms, exit 2$/)]]);
});

describe("analytics", () => {
  const run = (send, env = {}) =>
    newApp()
      .plugin(analytics({ send }))
      .rule(
        echo((fs) => fs.string("token", "", "")),
        "db up",
        "<to>",
      )
      .invoke("db up private -token hunter2", { env });

  test("reports names and never values", async () => {
    const send = jest.fn();
    await run(send);
    expect(send.mock.calls[0][0]).toEqual({
      app: "myapp",
      version: "0.0.1",
      command: "db up",
      flags: ["token"],
      durationMs: expect.any(Number),
      exitCode: 0,
    });
  });

  test("honours DO_NOT_TRACK", async () => {
    const send = jest.fn();
    await run(send, { DO_NOT_TRACK: "1" });
    expect(send).not.toHaveBeenCalled();
  });

  test.each([
    ["throws", () => JSON.parse("{")],
    ["never ends", () => new Promise(() => {})],
  ])("a send that %s changes nothing", async (_name, send) =>
    expect(await run(send)).toMatchObject({ exitCode: 0, stderr: "" }),
  );

  test("an endpoint that is no URL is a DefinitionError", () =>
    expect(() => analytics({ endpoint: "nowhere" })).toThrow(DefinitionError));
});

describe("the plugin interface", () => {
  test("the user's commands and flags replace a plugin's, in either order", async () => {
    const mine = (app) =>
      app.root(holder((fs) => [fs.int("config", 0, ""), fs.bool("input", true, "")])).rule(echo(), "completion");
    const theirs = (app) => app.plugin(completion()).plugin(config()).plugin(prompts());
    for (const app of [mine(theirs(newApp())), theirs(mine(newApp()))]) {
      expect((await app.invoke("completion -config 5 -no-input")).result).toEqual({
        path: "completion",
        args: [],
        flags: { config: 5, input: false },
      });
      expect((await app.invoke("help")).stdout).not.toContain("Read settings");
    }
  });

  test("the hooks are called in order, and may fill flags and arguments", async () => {
    const calls: string[] = [];
    const plugin: Plugin = {
      name: "all",
      prepare: () => ({
        supply: ([first]) => (calls.push("supply"), first.set("1")),
        ask: (missing) => (calls.push(`ask ${missing.label}`), missing.set("2")),
        middleware: (_context, next) => (calls.push("middleware"), next()),
        formatResult: (result) => `<${JSON.stringify(result)}>`,
        finish: ({ flags }) => void calls.push(`finish ${flags.map((flag) => flag.source).join()}`),
      }),
    };
    const app = newApp()
      .plugin(plugin)
      .rule(
        echo((fs) => [fs.int("a", 0, ""), fs.int("b", 0, "", { required: true })]),
        "go",
        "<x>",
      );
    expect((await app.invoke("go")).stdout).toBe('<{"path":"go","args":["2"],"flags":{"a":1,"b":2}}>\n');
    expect(calls).toEqual(["supply", "ask <x>", "ask -b", "middleware", "finish config,prompt"]);
  });

  test("a finish hook that throws is reported", async () => {
    const app = newApp()
      .root(doing(() => {}))
      .plugin({ name: "bad", prepare: () => ({ finish: () => Promise.reject(new Error("late")) }) });
    expect(await app.invoke([])).toMatchObject({ exitCode: 1, stderr: "myapp: late\n" });
  });
});
