import { details } from "cmdrule";
import { doing, newApp } from "../support/programs.js";

const ISSUE = { id: 7, title: "A long\ttitle\x1b", comments: 120, url: "https://example.com/7", note: null };
const print = (result, options, surroundings = {}) =>
  newApp()
    .root(
      doing(() => result),
      "",
      { format: details(options) },
    )
    .invoke([], surroundings);

test("in a pipe each field is a label, a tab and a value that stays text", async () => {
  expect((await print(ISSUE, {})).stdout).toBe(
    "ID\t7\nTITLE\tA long\\ttitle\\x1b\nCOMMENTS\t120\nURL\thttps://example.com/7\nNOTE\t\n",
  );
});

test("on a terminal the values line up, with the options of a table's columns", async () => {
  const columns = [
    { field: "id", header: "Number", format: (id) => `#${id}`, align: "right" },
    { field: "comments", align: "right" },
    "title",
    { field: "url", cut: false },
    "note",
  ];
  expect((await print(ISSUE, { columns }, { terminal: { columns: 20 }, env: { NO_COLOR: "1" } })).stdout).toBe(
    "Number     #7\nCOMMENTS  120\nTITLE     A long\\tt…\nURL       https://example.com/7\nNOTE\n",
  );
});

test("labels are bold, and a value has its colour", async () => {
  const columns = [{ field: "id", color: () => "red" }];
  expect((await print(ISSUE, { columns }, { terminal: {} })).stdout).toBe("\x1b[1mID\x1b[0m  \x1b[31m7\x1b[39m\n");
});

test("an array is refused, with the cure", async () => {
  expect(await print([ISSUE], {})).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("use table()") });
});
