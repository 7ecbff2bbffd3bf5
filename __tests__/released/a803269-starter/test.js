// Runs every test below src/. The --test of Node 20 takes no pattern.
import { spawnSync } from "node:child_process";
import { readdirSync } from "node:fs";

const tests = readdirSync("src", { recursive: true }).filter((file) => /\.(test|spec)\.[cm]?[jt]sx?$/.test(file));
const options = ["--import", "@oxc-node/core/register", "--test", ...process.argv.slice(2)];
const { status } = spawnSync(process.execPath, [...options, ...tests.map((file) => `src/${file}`)], { stdio: "inherit" });
process.exitCode = status ?? 1;
