import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { exec, folder, script } from "../support/sandbox.js";

describe("with 160 MB of heap and 20 s of processor time", () => {
  const main = script(`import { Application } from "cmdrule"; import { config } from "cmdrule/plugins";
    const { exitCode, error } = await new Application("a", "1").root(class { run() {} }).plugin(config()).invoke(process.argv.slice(2));
    console.log(error?.code ?? exitCode);`);
  const capped = (file: string) =>
    exec("sh", ["-c", 'ulimit -t 20; node --max-old-space-size=160 "$0" -config "$1"', main, file]).stdout.trim();
  const lines = (count: number, line: (index: number) => string) =>
    Array.from({ length: count }, (_, index) => line(index)).join("\n");

  test.each(
    [
      ["large.json", " ".repeat(4 * 1024 * 1024 + 1), "limit"],
      ["deep.json", "[".repeat(4_000_000), "limit"],
      ["deep.toml", `a = ${"[".repeat(4_000_000)}`, "limit"],
      ["dotted.toml", `${"a.".repeat(2_000_000)}a = 1`, "limit"],
      ["tables.toml", lines(30_000, (n) => `k${n}${".a".repeat(60)} = 1`), "limit"],
      ["inline.toml", `a = [${"{},".repeat(1_300_000)}]`, "limit"],
      ["arrays.toml", "[[a]]\n".repeat(600_000), "limit"],
      ["text.toml", `a = """${"a.\\n".repeat(1_000_000)}"""`, "0"],
      ["quotes.toml", `a = "${'\\"'.repeat(2_000_000)}`, "invalid-value"],
      ["list.toml", `a = [${"1,".repeat(2_090_000)}]`, "0"],
      ["inline.json", `{"a": [${"{},".repeat(1_300_000)}]}`, "0"],
      ["deep.yaml", "[".repeat(4_000_000), "limit"],
      ["dashes.yaml", "- ".repeat(40_000), "limit"],
      ["tokens.yaml", lines(200_000, (n) => `k${n}: 1`), "limit"],
      ["laughs.yaml", `a0: &a0 x\n${lines(30, (n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]`)}`, "limit"],
      ["copies.yaml", `a: &a ${"x".repeat(1_000_000)}\nb: [${"*a, ".repeat(5000)}]`, "limit"],
      ["prefix.toml", `[${"a".repeat(1_000_000)}]\n${lines(50_000, (n) => `k${n} = 1`)}`, "limit"],
      ["wide.toml", lines(200_000, (n) => `k${n} = 1`), "0"],
      ["wide.json", `{${lines(200_000, (n) => `"k${n}": 1,`)}}`, "0"],
      ["wide.yaml", lines(12_000, (n) => `k${n}: 1`), "0"],
    ].map(([name, text, outcome]) => ({ name, text, outcome })),
  )("$name gives $outcome", ({ name, text, outcome }) => {
    expect(capped(join(folder({ [name]: text }), name))).toBe(outcome);
  });

  test("a file with no end is refused", () => {
    const file = join(folder(), "zero.json");
    symlinkSync("/dev/zero", file);
    expect(capped(file)).toBe("limit");
  });
});
