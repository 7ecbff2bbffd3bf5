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
