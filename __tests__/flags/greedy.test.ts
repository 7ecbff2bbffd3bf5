import { FlagSet, types } from "cmdrule";
import { completion } from "cmdrule/plugins";
import { mistake, reader } from "../support/flags.js";
import { echo, holder, newApp } from "../support/programs.js";

function declare(fs: FlagSet) {
  fs.strings("only", [], "Only these.", { short: "o", greedy: true, once: true });
  fs.flag(types.choice("fast", "q", "-5", "-"), "cache", undefined, "How.", {
    short: "c",
    greedy: true,
    implicit: true,
  });
  fs.bool("watch", false, "", { short: "w", greedy: true });
  fs.bool("quiet", false, "", { short: "q", once: true });
  fs.string("file", "", "", { short: "f" });
}

describe.each(["go", "gnu"])("%s style", (style) => {
  test.each([
    ["-o a b -q", { only: ["a", "b"], quiet: true }],
    ["-o a - -5 -- b", { only: ["a", "-", "-5"], _: ["b"] }],
    ["--only=a b", { only: ["a"], _: ["b"] }],
    ["--cache", { cache: true }],
    ["--cache fast x", { cache: "fast", _: ["x"] }],
    ["--cache -q", { cache: true, quiet: true }],
    ["--cache -- fast", { cache: true, _: ["fast"] }],
    ["--cache -5", { cache: "-5" }],
    ["-qc fast", { quiet: true, cache: "fast" }],
    ["-cq", { cache: true, quiet: true }],
    ["-cf x", { cache: true, file: "x" }],
    ["--watch false x", { watch: false, _: ["x"] }],
    ["--watch no", { watch: true, _: ["no"] }],
    ["--no-watch true", { watch: false, _: ["true"] }],
    ["-o", mistake("missing-value")],
    ["-o -q", mistake("missing-value")],
    ["-o a --nosuch", mistake("unknown-flag")],
    ["-o a b -o c", mistake("conflict", "only is given twice")],
    ["-q --no-quiet", mistake("conflict", "quiet is given twice")],
    ["-qcfast", style === "gnu" ? { quiet: true, cache: "fast" } : mistake("unknown-flag")],
  ])("%s", (line, expected) => expect(reader(declare, { style })(line)).toEqual(expected));
});

describe("beside commands", () => {
  const app = newApp().root(holder(declare)).rule(echo(), "build", "[<x>]").rule(echo(), "db up").plugin(completion());

  test.each([
    ["-o a b build", { only: ["a", "b"] }],
    ["-o build build", { only: ["build"] }],
    ["-c build", { cache: true }],
    ["db -o a build up", { only: ["a", "build"] }],
    ["build -o a build", { only: ["a", "build"] }],
  ])("%s never takes a command's name where one may stand", async (line, flags) => {
    expect((await app.parse(line, { defaults: false })).flags).toEqual(flags);
  });

  test("help and completion show what it takes", async () => {
    expect((await app.invoke("help")).stdout).toMatch(/-cache \[<value>\] .*-only <value>\.\.\. /s);
    expect((await app.invoke(["__complete", "--", "fish", "", "myapp build -c f"])).stdout).toBe("fast\t\n");
  });
});
