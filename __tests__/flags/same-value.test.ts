// One value, given by each source, reaches `run` as the same value or is refused with a message.
import Ajv from "ajv";
import { types } from "cmdrule";
import { config } from "cmdrule/plugins";
import fc from "fast-check";
import { stringify as toToml } from "smol-toml";
import { stringify as toYaml } from "yaml";
import { flatten } from "../../src/plugins/shared/scope.js";
import { inputSchema } from "../../src/plugins/shared/input-schema.js";
import { argvOf } from "../../src/plugins/mcp/argv.js";
import { doing, holder, newApp } from "../support/programs.js";

/** A type, a value of it, how a file would write that value, and the texts that give it on a line. */
interface Case {
  type;
  value: unknown;
  data: unknown;
  texts: string[] | undefined;
}
type Shape = { type; cases: fc.Arbitrary<Omit<Case, "type">> };

const scalar = <T>(
  type,
  values: fc.Arbitrary<T>,
  toData: (value: T) => unknown = (value) => value,
  toText = (data) => String(data),
): Shape => ({
  type,
  cases: values.map((value) => ({ value, data: toData(value), texts: [toText(toData(value))] })),
});

// A separator splits a file's items as it does on the line, so no text here holds one.
const WORDS = [
  "a",
  "b c",
  "007",
  "1.10",
  "no",
  "true",
  "null",
  "-x",
  "é日",
  "#1",
  "a: b",
  "'",
  '"',
  "2026-01-31",
  "k=v",
  "~",
  "[1]",
];
const SCALARS: Shape[] = [
  scalar(types.string, fc.constantFrom(...WORDS)),
  scalar(types.choice(...WORDS), fc.constantFrom(...WORDS)),
  scalar(types.int, fc.maxSafeInteger()),
  scalar(
    types.number,
    fc.double({ noNaN: true, noDefaultInfinity: true }).map((number) => number + 0),
  ),
  scalar(types.bool, fc.boolean()),
  scalar(types.bigint, fc.bigInt(), String),
  scalar(types.duration, fc.nat(1e6), (value) => `${value}ms`),
];

/** The one text that gives a whole value, if there is one. */
const joined = (texts: string[] | undefined, separator?: string) =>
  texts && (separator || texts.length === 1) ? texts.join(separator) : undefined;
const whole = (texts: (string | undefined)[], separator?: string) =>
  texts.includes(undefined) ? undefined : separator ? [texts.join(separator)] : (texts as string[]);

function listOf(inner: Shape, separator?: string): Shape {
  return {
    type: types.list(inner.type, { separator }),
    cases: fc.array(inner.cases, { minLength: 1, maxLength: 3 }).map((items) => ({
      value: items.map(({ value }) => value),
      data: items.map(({ data }) => data),
      texts: whole(
        items.map(({ texts }) => joined(texts)),
        separator,
      ),
    })),
  };
}

function mapOf(inner: Shape, separator?: string): Shape {
  const entry = fc.tuple(fc.constantFrom("k", "K", "two words", "a.b"), inner.cases);
  return {
    type: types.map(inner.type, { separator }),
    cases: fc.uniqueArray(entry, { selector: ([key]) => key, minLength: 1, maxLength: 3 }).map((entries) => ({
      value: Object.fromEntries(entries.map(([key, { value }]) => [key, value])),
      data: Object.fromEntries(entries.map(([key, { data }]) => [key, data])),
      texts: whole(
        entries.flatMap(([key, { texts }]) => texts?.map((text) => `${key}=${text}`) ?? undefined),
        separator,
      ),
    })),
  };
}

const layer = (separator: string) =>
  fc.tuple(
    fc.constantFrom(listOf, mapOf, (inner: Shape) => inner),
    fc.constantFrom(undefined, separator),
  );
const CASES = fc.tuple(fc.constantFrom(...SCALARS), layer(";"), layer("|")).chain(([base, [inner, a], [outer, b]]) => {
  const shape = outer(inner(base, a), b);
  return shape.cases.map((one): Case => ({ ...one, type: shape.type }));
});

test("every source gives the same value, or refuses it", async () => {
  const agreed = { argv: 0, env: 0, json: 0, toml: 0, yaml: 0, mcp: 0 };
  const numRuns = Number(process.env.FUZZ_RUNS ?? 300);
  const property = fc.asyncProperty(CASES, async ({ type, value, data, texts }) => {
    const app = newApp()
      .root(holder((fs) => fs.flag(type, "x", undefined, "", { env: "X" })))
      .plugin(config());
    app.rule(
      doing(({ lookup }) => [lookup("x")!.value]),
      "go",
    );
    const fromFile = (stdin: string) => app.invoke("go -config -", { stdin });
    const command = flatten(await app.describe()).find((one) => one.command.name === "go")!;
    const byCall = async () => {
      if (!new Ajv().validate(inputSchema(command), { x: data })) throw new Error("the schema refuses the value");
      try {
        return await app.invoke(argvOf(command, { x: data }));
      } catch (error) {
        return { exitCode: 2, result: undefined, stderr: (error as Error).message };
      }
    };
    const outcomes = {
      argv: texts && (await app.invoke(["go", ...texts.map((text) => `-x=${text}`)])),
      env: texts && (await app.invoke("go", { env: { X: texts.join(",") } })),
      json: await fromFile(JSON.stringify({ x: data })),
      toml: await fromFile(toToml({ x: data })),
      yaml: await fromFile(toYaml({ x: data })),
      mcp: await byCall(),
    };
    for (const [source, outcome] of Object.entries(outcomes)) {
      if (!outcome) continue;
      if (outcome.exitCode)
        expect([source, outcome.exitCode, outcome.stderr]).toEqual([source, 2, expect.stringContaining("x")]);
      else expect([source, outcome.result, outcome.stderr]).toEqual([source, [value], ""]);
      agreed[source] += Number(!outcome.exitCode);
    }
  });
  await fc.assert(property, { numRuns, seed: Number(process.env.FUZZ_SEED ?? 22) });
  expect(Math.min(...Object.values(agreed))).toBeGreaterThan(numRuns * 0.7);
});
