import { emit, table } from "cmdrule";
import { jsonOutput } from "cmdrule/plugins";
import { doing, newApp } from "../support/programs.js";

const ROWS = [
  { id: 1, title: "a\tb\n\x1b[2J", at: new Date(0) },
  { id: 22, title: null, meta: { a: [1] } },
];
const listing = (rows, format, options = {}) =>
  newApp()
    .root(doing((context) => (options && context.log("working"), emit(context, rows, format))))
    .plugin(jsonOutput(options || {}));

test("in a pipe a row is a line of cells between tabs, which stay text", async () => {
  expect((await listing(ROWS, table(), false).invoke([])).stdout).toBe(
    '1\ta\\tb\\n\\x1b[2J\t1970-01-01T00:00:00.000Z\t\n22\t\t\t{"a":[1]}\n',
  );
  expect((await listing([], table(), false).invoke([])).stdout).toBe("");
});

test("columns picks and orders, and -json has every field, with the log on stderr if asked", async () => {
  const app = listing([{ a: 1, b: 2, c: 3 }], table<{ a; c }>({ columns: ["c", "a"] }), { log: "stderr" });
  expect(await app.invoke([])).toMatchObject({ stdout: "working\n3\t1\n", stderr: "" });
  expect(await app.invoke("-json")).toMatchObject({ stdout: '[{"a":1,"b":2,"c":3}]\n', stderr: "working\n" });
});

test("another formatter gets one argument", async () => {
  expect((await listing([], (...given) => String(given.length), false).invoke([])).stdout).toBe("1\n");
});
