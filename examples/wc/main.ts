// A script with flags and no commands, as Go programs use their flag package.
import { FlagSet } from "cmdrule";
import { readFileSync } from "node:fs";

const fs = new FlagSet("wc", { onError: "exit" });
const lines = fs.bool("lines", false, "Count lines, not words.", { short: "l" });
const least = fs.int("least", 0, "Leave out files with a lower count.", { env: "WC_LEAST" });
fs.parse();

for (const file of fs.args) {
  const count = readFileSync(file, "utf8").match(lines.value ? /\n/g : /\S+/g)?.length ?? 0;
  if (count >= least.value) console.log(`${count} ${file}`);
}
