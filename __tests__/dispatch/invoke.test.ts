import { emit, hasColor, runCommand, table } from "cmdrule";
import { doing, newApp } from "../support/programs.js";

const ROWS = [{ name: "a long name", size: 1 }];
const app = newApp()
  .rule(
    doing((context) => emit(context, ROWS, table())),
    "list",
  )
  .rule(
    doing(async (context) => (await emit(context, 1), await runCommand(context, "list"), "done")),
    "outer",
  )
  .rule(
    doing((context) => [context.stdout.columns, context.stderr.isTTY, hasColor(context, "stderr")]),
    "facts",
  );

test("the option terminal makes both outputs terminals", async () => {
  const terminal = { columns: 12 };
  expect((await app.invoke("list", { terminal, env: { NO_COLOR: "1" } })).stdout).toBe("NAME    SIZE\na lon…  1\n");
  expect((await app.invoke("facts", { terminal })).result).toEqual([12, true, true]);
  expect((await app.invoke("facts")).result).toEqual([undefined, undefined, false]);
});

test("emitted has the data of each emit, an inner command's too, and is not enumerable", async () => {
  const outcome = await app.invoke("outer");
  expect(outcome.emitted).toEqual([1, ROWS]);
  expect(Object.keys(outcome)).toEqual(["exitCode", "stdout", "stderr", "result", "error"]);
  expect((await app.invoke("facts")).emitted).toEqual([]);
});
