// A script with flags and no commands.
import { FlagSet, types } from "cmdrule";
import { readFileSync } from "node:fs";

const fs = new FlagSet("wc", { style: "gnu", onError: "exit" });
const flags = { lines: false, least: 0 };
fs.bind(flags, "lines", "Count lines, not words.", { short: "l" });
fs.bind(flags, "least", "Leave out files with a lower count.", { type: types.int, env: "WC_LEAST" });
fs.parse();

for (const file of fs.args) {
  const count = readFileSync(file, "utf8").match(flags.lines ? /\n/g : /\S+/g)?.length ?? 0;
  if (count >= flags.least) console.log(`${count} ${file}`);
}
