import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { TSC_5, TSC_7 } from "../support/runtimes.js";
import { BARE, describeWith, folder, node, printed, ROOT, tsconfig } from "../support/sandbox.js";

const cases = readFileSync(join(__dirname, "../fixtures/type-cases.ts"), "utf8");

function checks(tsc: string) {
  test("mistakes are compile errors, and types are inferred", () => {
    const cwd = folder({ "cases.ts": cases, "cases.cts": cases, "tsconfig.json": tsconfig({ noEmit: true }) });
    expect(node([tsc], { cwd })).toEqual(printed(""));
  });

  test.each([true, false])(
    "a format must suit what run returns, with experimentalDecorators %s",
    (experimentalDecorators) => {
      const source = readFileSync(join(__dirname, "../fixtures/format-cases.ts"), "utf8");
      const cwd = folder({ "cases.ts": source, "tsconfig.json": tsconfig({ noEmit: true, experimentalDecorators }) });
      expect(node([tsc], { cwd })).toEqual(printed(""));
    },
  );

  test.each([true, false])(
    "a decorator's mistake is told in words, with experimentalDecorators %s",
    (experimentalDecorators) => {
      const parameter = 'import { Arg } from "cmdrule"; export class Add { run(@Arg() _n: number) {} } // types.int\n';
      const source =
        readFileSync(join(__dirname, "../fixtures/decorator-cases.ts"), "utf8") +
        (experimentalDecorators ? parameter : "");
      const cwd = folder({ "cases.ts": source, "tsconfig.json": tsconfig({ noEmit: true, experimentalDecorators }) });
      const errors = node([tsc], { cwd }).stdout.split(/^(?=cases)/m);
      const expected = source
        .split("\n")
        .flatMap((line, index) =>
          /\S \/\/ (.*)/.exec(line) ? [[index + 1, expect.stringContaining(line.split(" // ")[1])]] : [],
        );
      expect(errors.map((error) => [Number(/\d+/.exec(error)?.[0]), error])).toEqual(expected);
    },
  );

  test("the declarations check by themselves, with no other package", () => {
    const source = ["", "/plugins", "/functions", "/scan"]
      .map((entry) => `export * from "cmdrule${entry}";`)
      .join("\n");
    const cwd = folder(
      { "all.ts": source, "tsconfig.json": tsconfig({ noEmit: true, skipLibCheck: false, types: [] }) },
      BARE,
    );
    expect(node([tsc], { cwd })).toEqual(printed(""));
  });
}

describe("TypeScript 7", () => checks(TSC_7));
describeWith("runtimes")("TypeScript 5.9", () => checks(TSC_5));

describe("the published declarations", () => {
  const types = join(BARE, "node_modules/cmdrule/dist/types");
  const names = readdirSync(types).filter((name) => name.endsWith(".d.cts"));
  const files = names.sort().map((name) => readFileSync(join(types, name), "utf8"));
  const code = files.join("\n").replace(/^ *\/\*\*.*?\*\/\n/gms, "");

  test("are as in public-types.txt; UPDATE_TYPES=1 accepts a change", () => {
    const snapshot = join(ROOT, "__tests__/package/public-types.txt");
    if (process.env.UPDATE_TYPES) writeFileSync(snapshot, code);
    expect(code).toBe(readFileSync(snapshot, "utf8"));
  });

  test("keep each comment on a line of its own, where an editor finds it", () => {
    expect(files.join("\n").match(/^.*\S.*\/\*\*.*$/gm)).toBeNull();
  });

  test("export each type of options or descriptions, but the helpers of Rule", () => {
    const exported = files
      .filter((_text, index) => !names[index].startsWith("shared-"))
      .flatMap((text) => text.slice(text.lastIndexOf("export {")).match(/\w+/g)!);
    const declared = code.match(/(?<=^(interface|type) )\w+(Options|Description)\b/gm)!;
    expect(declared.filter((name) => !exported.includes(name))).toEqual(["PlainOptions", "FormatOptions"]);
  });

  test("have no any", () => expect(code).not.toMatch(/\bany\b/));
});
