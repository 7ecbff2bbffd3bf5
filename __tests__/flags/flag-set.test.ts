import { DefinitionError, FlagSet, types, UsageError } from "cmdrule";
import { thrownBy } from "../support/programs.js";

test("each parse starts from the defaults, which nothing can change", () => {
  const fs = new FlagSet();
  const tag = fs.strings("tag", ["base"], "Tags.");
  fs.parse(["-tag", "a", "file"]);
  expect([tag.value, tag.source, fs.args]).toEqual([["a"], "argv", ["file"]]);
  fs.parse([]);
  tag.value.push("changed");
  fs.parse([]);
  expect(tag).toMatchObject({ name: "tag", value: ["base"], default: ["base"], usage: "Tags.", source: "default" });
});

test("visit sees the flags that were set, and visitAll every flag, by name", () => {
  const fs = new FlagSet();
  for (const name of ["c", "b", "a"]) fs.int(name, 0, "");
  fs.parse(["-c", "0"]);
  fs.set("a", "5");
  const seen: string[] = [];
  fs.visit((flag) => seen.push(flag.name));
  fs.visitAll((flag) => seen.push(flag.name.toUpperCase()));
  expect(seen.join("")).toBe("acABC");
  expect([fs.lookup("a")?.value, fs.lookup("toString")]).toEqual([5, undefined]);
  expect(thrownBy(() => fs.set("d", "1")).code).toBe("unknown-flag");
  expect(thrownBy(() => fs.set("a", "x")).code).toBe("invalid-value");
});

test("bind writes fields, typed by their initial values", () => {
  const target = { dryRun: false, rate: 1, name: "", ids: [0], size: 1n, wait: undefined };
  const fs = new FlagSet();
  for (const key of ["dryRun", "rate", "name", "ids", "size"] as const) fs.bind(target, key, "");
  fs.bind(target, "wait", "", { type: types.duration as never });
  fs.parse("-dry-run -rate 1.5 -name 007 -ids 1 -ids 2 -size 9 -wait 1s".split(" "));
  expect(target).toEqual({ dryRun: true, rate: 1.5, name: "007", ids: [1, 2], size: 9n, wait: 1000 });
  fs.parse([]);
  expect(target).toEqual({ dryRun: false, rate: 1, name: "", ids: [0], size: 1n, wait: undefined });
});

test("func, boolFunc and var hear each use, in order", () => {
  const heard: unknown[] = [];
  const fs = new FlagSet("x");
  fs.func("f", "", (text) => heard.push(text));
  fs.boolFunc("b", "", (value) => heard.push(value));
  fs.var({ set: (text) => void heard.push(BigInt(text)), toString: () => "zero" }, "v", "A value.");
  fs.parse("-f a -b -v 1 -f b -no-b".split(" "));
  expect(heard).toEqual(["a", true, 1n, "b", false]);
  expect(thrownBy(() => fs.parse(["-v", "x"])).code).toBe("invalid-value");
  expect(fs.help()).toContain("A value. (default: zero)");
});

test("help shows defaults, choices, required and variables, and no secret", () => {
  const fs = new FlagSet("tool", { style: "gnu", envPrefix: "TOOL" });
  fs.duration("wait", 90_000, "Patience.", { short: "w", env: false });
  fs.flag(types.choice("a", "b"), "mode", undefined, "Mode.", { required: true });
  fs.string("token", "hunter2", "Token.", { secret: true, env: "TOKEN", placeholder: "key" });
  fs.bool("debug", false, "", { hidden: true });
  expect(fs.help()).toBe(`Usage: tool [options]
      --mode=<value>      Mode. (required; one of: a, b; env: TOOL_MODE)
      --token=<key>       Token. (env: TOKEN)
  -w, --wait=<duration>   Patience. (default: 1m30s)
`);
  expect(thrownBy(() => fs.parse(["-h"]))).toMatchObject({ code: "help", message: fs.help() });
});

test("usage replaces the help, and onError: return gives the error", () => {
  const fs = new FlagSet("tool", { onError: "return", usage: (set) => `ask ${set.name}` });
  expect(fs.parse([])).toBeUndefined();
  expect(fs.parse(["-x"])).toBeInstanceOf(UsageError);
  expect(fs.parse(["--help"])).toMatchObject({ code: "help", message: "ask tool" });
});

test.each<[string, (fs: FlagSet) => unknown]>([
  ["-a is declared twice", (fs) => fs.int("a", 0, "")],
  ["-s is declared twice", (fs) => fs.int("b", 0, "", { short: "s" })],
  ["-a is declared twice", (fs) => fs.int("b", 0, "", { aliases: ["a"] })],
  ["must be one letter", (fs) => fs.int("b", 0, "", { short: "xy" })],
  ...["", "-b", "a b", "a=b", "a\n", "a\u3000b", "a\u2028"].map((name): [string, (fs: FlagSet) => unknown] => [
    "cannot name a flag",
    (fs) => fs.int(name, 0, ""),
  ]),
  ["shows no type", (fs) => fs.bind({ b: undefined }, "b", "")],
  ["declare them first", (fs) => fs.exclusive(new FlagSet().bool("a", false, ""))],
])("DefinitionError: %s", (text, declare) => {
  const fs = new FlagSet();
  fs.bool("a", false, "", { short: "s" });
  const error = thrownBy(() => declare(fs));
  expect(error).toBeInstanceOf(DefinitionError);
  expect(error.message).toContain(text);
});
