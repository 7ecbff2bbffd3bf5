import { DefinitionError, FlagSet, types } from "cmdrule";
import { resolve } from "node:path";
import * as v from "valibot";
import { z } from "zod";
import { thrownBy } from "../support/programs.js";

function convert(type, ...texts) {
  const fs = new FlagSet();
  const flag = fs.flag(type, "x", undefined, "");
  fs.parse(texts.map((text) => `-x=${text}`));
  return flag.value;
}

const TYPES = {
  ...types,
  choice: types.choice("a", "b"),
  matching: types.matching(/^v\d$/g),
  list: types.list(types.int, { separator: "," }),
  object: { name: "upper", parse: (text) => text.toUpperCase() },
  function: Number,
  zod: z.coerce.number().int().min(1),
  valibot: v.pipe(v.string(), v.email()),
};

test.each([
  ["int", "010", 10],
  ["int", "08", 8],
  ["int", "+0x1F", 31],
  ["int", "-0b11", -3],
  ["int", "1_000", 1000],
  ["int", "-0", 0],
  ["int", "9007199254740991", 2 ** 53 - 1],
  ["number", "-.5e1", -5],
  ["bigint", "12345678901234567890", 12345678901234567890n],
  ["bool", "No", false],
  ["duration", "1h30m", 5_400_000],
  ["duration", "1.1s", 1100],
  ["duration", "-1500µs", -1.5],
  ["duration", "0", 0],
  ["url", "https://example.com/a", new URL("https://example.com/a")],
  ["path", "a/../b", resolve("b")],
  ["path", "-", "-"],
  ["json", '{"a":[1,null]}', { a: [1, null] }],
  ["choice", "b", "b"],
  ["matching", "v1", "v1"],
  ["matching", "v2", "v2"],
  ["list", "1,2", [1, 2]],
  ["list", "", []],
  ["object", "a", "A"],
  ["function", "1.5", 1.5],
  ["zod", "3", 3],
  ["valibot", "a@example.com", "a@example.com"],
])("%s reads %j", (type, text, value) => expect(convert(TYPES[type], text)).toEqual(value));

test.each([
  ["int", ["", " 1", "1e3", "1.0", "9007199254740992", "0x", "1__0", "NaN"]],
  ["number", ["", "NaN", "Infinity", "1e999", "0x10", "1,5"]],
  ["bigint", ["", "1.5"]],
  ["bool", ["", "maybe"]],
  ["duration", ["", "5", "1y", "1h 30m", "s", "9999999h"]],
  ["url", ["example.com", "localhost:80"]],
  ["path", [""]],
  ["json", ["{", "12345678901234567890", "1e999"]],
  ["choice", ["A", ""]],
  ["matching", ["v10"]],
  ["list", ["1,x"]],
  ["function", ["x"]],
  ["zod", ["0"]],
  ["valibot", ["a"]],
])("%s refuses %j", (type, texts) => {
  for (const text of texts) {
    expect(thrownBy(() => convert(TYPES[type], text))).toMatchObject({
      code: "invalid-value",
      message: expect.stringContaining(`invalid value "${text}" for -x: `),
    });
  }
});

test("a list with a separator also grows when repeated", () => {
  expect(convert(TYPES.list, "1,2", "3")).toEqual([1, 2, 3]);
});

test("octal reads a leading zero as base 8", () => {
  const fs = new FlagSet();
  const mode = fs.int("mode", 0, "", { octal: true });
  fs.parse(["-mode", "020"]);
  expect(mode.value).toBe(16);
  expect(thrownBy(() => fs.parse(["-mode", "08"])).code).toBe("invalid-value");
});

test("JSON is refused past 256 levels", () => {
  const nested = (depth) => "[".repeat(depth) + "]".repeat(depth);
  expect(JSON.stringify(convert(types.json, nested(256)))).toBe(nested(256));
  expect(thrownBy(() => convert(types.json, nested(257))).code).toBe("limit");
  expect(thrownBy(() => convert(types.json, nested(100_000))).code).toBe("limit");
});

test.each([
  ["an async zod schema", z.string().refine(async () => true)],
  [
    "an async valibot schema",
    v.pipeAsync(
      v.string(),
      v.checkAsync(async () => true),
    ),
  ],
  ["an async function", async (text) => text],
  ["a value that is no type", 3],
])("%s is a DefinitionError", (_name, type) => expect(() => convert(type, "a")).toThrow(DefinitionError));
