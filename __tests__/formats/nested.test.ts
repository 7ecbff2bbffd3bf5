import { emit, table } from "cmdrule";
import { doing, newApp } from "../support/programs.js";

const ROWS = [{ id: 1, title: "One" }];
const TERMINAL = { terminal: { columns: 40 } };
const returning = (result, format) =>
  newApp().root(
    doing(() => result),
    "",
    { format },
  );

describe.each([TERMINAL, {}, { env: { FORCE_COLOR: "1" } }])("with %j", (options) => {
  const columns = [{ field: "id", color: () => "red" }, "title"] as never;

  test.each([[ROWS], [[]]])("a format that calls table prints what table prints, for %j", async (items) => {
    const nested = await returning({ items }, (page) => table({ columns })(page.items)).invoke([], options);
    expect(nested.stdout).toBe((await returning(items, table({ columns })).invoke([], options)).stdout);
  });
});

test("a format may put text around a table, whose pages still share a header", async () => {
  const format = ({ items, next }) => `${table({ paged: true })(items)}${next ? "" : "The end."}`;
  const app = newApp().root(
    doing(async (context) => {
      for (const next of [true, false]) await emit(context, { items: ROWS, next }, format);
    }),
  );
  expect((await app.invoke([], { ...TERMINAL, env: { NO_COLOR: "1" } })).stdout).toBe(
    "ID  TITLE\n1   One\n1   One\nThe end.\n",
  );
});

test("outside a format, table gives plain lines", async () => {
  const app = newApp().root(doing(() => table()(ROWS)));
  expect((await app.invoke([], TERMINAL)).result).toBe("1\tOne\n");
});
