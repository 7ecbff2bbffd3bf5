import { script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

describe("layout", () => {
  test.each([
    [{}, true],
    [{ NO_COLOR: "1" }, false],
    [{ FORCE_COLOR: "0" }, false],
  ])("a terminal gives its width, and with %j colour is %s", async (env, color) => {
    const main = script(`import { Application } from "cmdrule";
      await new Application("myapp", "1", { description: "word ".repeat(30) }).run();`);
    const session = terminal(process.execPath, [main], { cols: 60, env });
    await session.waitFor("application version.");
    expect(session.text()).toContain(`\n${"word ".repeat(12).trim()}\n`);
    expect(session.raw().includes("\x1b[36m")).toBe(color);
    expect(await session.exited).toBe(0);
  });
});
