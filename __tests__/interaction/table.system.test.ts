import { program } from "../support/processes.js";
import { terminal } from "../support/terminal.js";

test("on a terminal the rows are aligned under a header, and cut to its width", async () => {
  const rows = '[{ id: 1, fullName: "日本語 and a very long name", n: 5 }, { id: 100, fullName: "b", n: 6 }]';
  const main = program(
    `await emit(context, ${rows}, table()); await emit(context, [], table());`,
    'import { emit, table } from "cmdrule";',
  );
  const session = terminal(process.execPath, [main], { cols: 24 });
  await session.exited;
  expect(session.text()).toBe("ID   FULL-NAME         N\n1    日本語 and a ve…  5\n100  b                 6\n");
});
