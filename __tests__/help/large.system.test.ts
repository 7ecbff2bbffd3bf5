import { script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

test.each([
  ['node "$0" nosuch', true],
  ['NO_COLOR=1 node "$0" nosuch', false],
  ['node "$0" nosuch 2>&1 | cat', false],
])("the start of an error is coloured on a terminal: %s", async (line, color) => {
  const main = script('import { Application } from "cmdrule"; await new Application("myapp", "1").run();');
  const session = terminal("sh", ["-c", line, main]);
  await session.waitFor("for more.");
  await session.exited;
  expect(session.raw().startsWith("\x1b[1;31mmyapp:\x1b[0m unknown")).toBe(color);
});
