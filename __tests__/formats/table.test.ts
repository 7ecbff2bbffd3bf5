import { emit, table } from "cmdrule";
import { doing, newApp } from "../support/programs.js";

/** What some pages give, in a pipe or on a terminal of some width. */
function print(pages, options, columns?: number) {
  const app = newApp().root(
    doing(async (context) => {
      for (const page of pages) await emit(context, page, table(options));
    }),
  );
  return app.invoke([], { terminal: columns ? { columns } : undefined, env: { NO_COLOR: "1" } });
}

describe("in a paged table with no columns", () => {
  const pages = [[{ a: 1, b: 2, c: 3 }], [{ c: 6, a: 4 }], [], [{ d: 0, b: 8 }]];

  test("a column keeps its place, and a new field goes at the end", async () => {
    expect((await print(pages, { paged: true })).stdout).toBe("1\t2\t3\n4\t\t6\n\t8\t\t0\n");
  });

  test("a terminal gets the header again only for a new field", async () => {
    expect((await print(pages, { paged: true }, 80)).stdout).toBe(
      "A  B  C\n1  2  3\n4     6\nA  B  C  D\n   8     0\n",
    );
  });

  test("rows of another kind begin another table", async () => {
    expect((await print([[{ a: 1 }], [{ b: 2 }]], { paged: true })).stdout).toBe("1\n2\n");
  });
});

describe("on a narrow terminal", () => {
  const uuid = (last) => `123e4567-e89b-12d3-a456-42661417400${last}`;
  const rows = [1, 2].map((last) => ({ id: uuid(last), at: "2026-01-02 10:00", title: "Many words ".repeat(9) }));

  test("prose is cut before an id or a time", async () => {
    expect((await print([rows], {}, 80)).stdout.split("\n").slice(1, 3)).toEqual(
      [1, 2].map((last) => `${uuid(last)}  2026-01-02 10:00  Many words Many words M…`),
    );
  });

  test("short prose is not given up for a column that must be cut in any case", async () => {
    const row = { id: uuid(1), name: "Ann Lee", url: `https://example.com/${"x".repeat(70)}` };
    expect((await print([[row]], {}, 80)).stdout.split("\n")[1]).toBe(`${uuid(1)}  Ann Lee  ${row.url.slice(0, 32)}…`);
  });

  test("a column with cut: false is never cut, even if the line is then too long", async () => {
    const columns = ["title", { field: "id", cut: false }];
    expect((await print([rows], { columns }, 20)).stdout.split("\n")[1]).toBe(`Man…  ${uuid(1)}`);
  });
});

test.each([
  [[[]], false, 80, "No apps.\n"],
  [[[]], false, undefined, ""],
  [[[{ a: 1 }]], false, 80, ""],
  [[[], []], true, 80, "No apps.\n"],
  [[[], [{ a: 1 }], []], true, 80, ""],
])("the pages %j, with paged %s and the width %s, say %j", async (pages, paged, columns, stderr) => {
  expect(await print(pages, { paged, empty: "No apps." }, columns)).toMatchObject({ exitCode: 0, stderr });
});
