import { program } from "../support/processes.js";
import { BARE, script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

describe("in a terminal", () => {
  async function ask(main: string, keys: string) {
    const session = terminal("sh", ["-c", 'node "$0"; echo "code $?"; stty -a; echo end', main]);
    await session.waitFor("[y/N]");
    session.type(keys);
    await session.waitFor("end\n");
    await session.exited;
    expect(session.text()).toMatch(/ icanon .* echo /s);
    return session.text().match(/^(done|clean|code \d+)$/gm);
  }

  describe.each(["", "context.signal;"])("after %j", (before) => {
    const main = program(
      `${before} try { await confirm(context, "Sure?"); context.log("done"); } finally { context.log("clean"); }`,
      'import { confirm } from "cmdrule";',
    );

    test.each([
      ["yes\r", ["done", "clean", "code 0"]],
      ["okay no\r", ["clean", "code 1"]],
      ["y\x03", ["clean", "code 130"]],
      ["\x04", ["clean", "code 130"]],
    ])("%j", async (keys, lines) => expect(await ask(main, keys)).toEqual(lines));
  });

  test("a signal ends the question", async () => {
    const main = program(
      'context.signal; setTimeout(() => process.kill(process.pid, "SIGTERM"), 300); await confirm(context, "Sure?")',
      'import { confirm } from "cmdrule";',
    );
    expect(await ask(main, "")).toEqual(["code 143"]);
  });

  test("a required switch is not set by typing no, and needs no package", async () => {
    const source = `import { Application } from "cmdrule"; import { prompts } from "cmdrule/plugins";
      class Clear { Flags(fs) { fs.bool("force", false, "Delete all.", { required: true }); } run() { return "done"; } }
      await new Application("myapp", "1").root(Clear).plugin(prompts()).run();`;
    const main = script(source, BARE);
    expect([await ask(main, "no\r"), await ask(main, "y\r")]).toEqual([["code 1"], ["done", "code 0"]]);
  });
});
