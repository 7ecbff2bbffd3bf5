import { FlagSet } from "cmdrule";
import { readFileSync } from "node:fs";
import { join } from "node:path";

function goFlags() {
  const fs = new FlagSet("go", { interspersed: false, onError: "return" });
  fs.bool("verbose", false, "");
  fs.bool("color", true, "");
  fs.bool("dry-run", false, "");
  fs.int("count", 1, "");
  fs.number("rate", 1.5, "");
  fs.duration("wait", 0, "");
  fs.string("name", "x", "");
  fs.string("o", "", "");
  return fs;
}

function pflags() {
  const fs = new FlagSet("pflag", { style: "gnu", onError: "return" });
  fs.bool("verbose", false, "", { short: "v" });
  fs.bool("color", true, "", { short: "c" });
  fs.bool("dry-run", false, "");
  fs.int("count", 1, "", { short: "n" });
  fs.number("rate", 1.5, "");
  fs.duration("wait", 0, "", { short: "w" });
  fs.string("name", "x", "", { short: "o" });
  fs.strings("tag", ["base"], "", { short: "t" });
  fs.count("level", "", { short: "l" });
  return fs;
}

test.each([
  ["go-flag.jsonl", goFlags],
  ["pflag.jsonl", pflags],
])("all 400 lines of %s give the recorded result", (file, declare) => {
  const lines = readFileSync(join(__dirname, "../fixtures", file), "utf8")
    .trim()
    .split("\n");
  expect(lines).toHaveLength(400);
  for (const recorded of lines.map((line) => JSON.parse(line))) {
    const { argv } = recorded;
    const fs = declare();
    const error = fs.parse(argv);
    const set = {};
    fs.visit((flag) => (set[flag.name] = flag.value));
    expect(error ? { argv, error: error.code } : { argv, set, args: fs.args }).toEqual(recorded);
  }
});
