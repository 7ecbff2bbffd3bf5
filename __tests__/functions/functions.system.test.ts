import { BARE, script } from "../support/sandbox.js";
import { terminal } from "../support/terminal.js";

test.each([
  ["asks where the prompts' package is installed", undefined, true, "<name>\n"],
  ["does not ask with interactive: false", undefined, false, "missing argument"],
  ["does not ask where the package is missing", BARE, true, "missing argument"],
])("cli %s", async (_name, parent, interactive, shown) => {
  const main = script(
    `import { cli } from "cmdrule/functions"; await cli({ go: (name) => name }, { interactive: ${interactive} });`,
    parent,
  );
  const session = terminal(process.execPath, [main, "go"]);
  await session.waitFor(shown);
  const asks = shown.startsWith("<");
  if (asks) session.type("me\r");
  expect(await session.exited).toBe(asks ? 0 : 2);
});
