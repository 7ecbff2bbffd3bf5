// `npm run bench [-- real | executable | archive | parser | release | growth | rows | progress | extensions]`: measures the built package beside its peers, and prints Markdown tables.
import { transformFileSync } from "@swc/core";
import { execFileSync, execSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { layOutArchive } from "./archive.js";
import { layOutExtensions } from "./extensions.js";
import { LAID_OUT, layOut, RELEASE_HOME } from "./real/lay-out.js";
import { builtSize, installRelease, RELEASE } from "./release.js";
import { measure, median } from "./sampling.js";

const ROUNDS = Number(process.env.ROUNDS ?? 21);
const FEW = Math.ceil(ROUNDS / 3);

const WORLD = {
  cwd: LAID_OUT,
  env: { PATH: process.env.PATH, HOME: LAID_OUT, XDG_CONFIG_HOME: LAID_OUT, TMPDIR: LAID_OUT },
};

const PEERS = ["commander", "cac", "citty", "yargs", "oclif"];
const REAL = ["cmdrule built", "cmdrule", ...PEERS, "commander built", "cac built"];
const RUN = { line: ["add7", "k", "--number", "42"], expected: "k text 42\n" };
const HELP = { line: ["--help"], expected: "add29" };
const TAB = {
  line: ["__complete", "--", "fish", "", "myapp add2"],
  expected: "add29",
  entrants: ["cmdrule built", "cmdrule"],
};
const REAL_WORKLOADS = {
  "run, with dependencies": { ...RUN, hasDependencies: true },
  "run, with none": RUN,
  "overview, with dependencies": { ...HELP, hasDependencies: true },
  "overview, with none": HELP,
  "Tab, with dependencies": { ...TAB, hasDependencies: true },
  "Tab, with none": TAB,
};

const WHOLE = ["cmdrule executable", "cmdrule built", "cac"];
const WHOLE_WORKLOADS = {
  "run, with dependencies": { ...RUN, hasDependencies: true, entrants: WHOLE },
  "run, with none": { ...RUN, entrants: WHOLE },
};

const PARSERS = ["cmdrule", "commander", "cac", "citty", "clipanion"];
const PARSER_WORKLOADS = {
  "10 commands, run one (ms)": { job: ["dispatch", 10] },
  "1,000 lazy commands (ms)": { job: ["lazy", 1000] },
  "one more run, warm (µs)": { job: ["warm", 10], rounds: FEW, scale: 1000 },
  "50,000 arguments (ms)": { job: ["arguments", 50_000], rounds: FEW },
};

const RELEASE_WORKLOADS = {
  "run, built (ms)": { ...RUN, form: "built" },
  "run, not built (ms)": { ...RUN, form: "plain" },
  "overview, built (ms)": { ...HELP, form: "built" },
  "overview, not built (ms)": { ...HELP, form: "plain" },
  "built with no plugin (kB)": { isSize: true },
};

const SIZES = [100, 400, 1600];
const GROWTH_WORKLOADS = {
  "config get": { line: ["config", "get", "port"], expected: "1\n" },
  "config list": { line: ["config", "list"], expected: "c99.port" },
  "mcp with pin, until it serves": { line: ["mcp"] },
};

const ROW_WORKLOADS = { "a paged table": "text", jsonl: "jsonl", csv: "csv", json: "json" };
const ROW_LINES = { text: 1e6, jsonl: 1e6, csv: 1e6 + 1, json: 1 };

process.chdir(import.meta.dirname);
prepare();
const SNAPSHOT = snapshotOptions();
const isChosen = (table) => process.argv.length < 3 || process.argv.includes(table);
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; medians of ${ROUNDS} runs.\n`);
if (isChosen("real")) await printTable(["ms above an empty script", ...REAL, "ratio"], REAL_WORKLOADS, realCells);
if (isChosen("executable"))
  await printTable(["ms of the whole process", ...WHOLE, "an empty script", "ratio"], WHOLE_WORKLOADS, wholeCells);
if (isChosen("archive") && !process.config.variables.node_shared)
  await printTable(["the archive", "ms", "ms from npm", "difference", "MB"], { run: RUN }, archiveCells);
if (isChosen("parser")) await printTable(["the library alone", ...PARSERS], PARSER_WORKLOADS, parserCells);
if (isChosen("release")) {
  installRelease();
  await printTable(["beside the last release", "now", RELEASE.name, "ratio"], RELEASE_WORKLOADS, releaseCells);
}
if (isChosen("growth"))
  await printTable(
    ["ms of the whole process", ...SIZES.map((size) => `${size} commands`)],
    GROWTH_WORKLOADS,
    growthCells,
  );
if (isChosen("rows")) await printTable(["a million rows", "ms", "MB"], ROW_WORKLOADS, rowCells);
if (isChosen("extensions"))
  await printTable(["extensions", "ms with none", "ms with 20", "difference"], { run: {} }, extensionCells);
if (isChosen("progress")) await printTable(["progress", "ms"], { "a million calls of `advance`": {} }, advanceCells);

/** Installs the peers, and beside them the package as it is published. */
function prepare() {
  execSync("npm ci", { stdio: "ignore" });
  execSync("npm run build", { cwd: "..", stdio: "ignore" });
  for (const name of ["package.json", "dist"])
    cpSync(`../${name}`, `node_modules/cmdrule/${name}`, { recursive: true });
  writeFileSync("programs/cmdrule.js", transformFileSync("programs/cmdrule.ts", { configFile: "../.swcrc" }).code);
  rmSync(LAID_OUT, { recursive: true, force: true });
  mkdirSync(LAID_OUT);
  writeFileSync(join(LAID_OUT, "empty.cjs"), "");
}

/** A Node that was built without a snapshot compiles its own modules at each start, which would flatter a library that uses few. */
function snapshotOptions() {
  if (process.config.variables.node_use_node_snapshot) return [];
  const options = ["--snapshot-blob", join(LAID_OUT, "empty.blob")];
  execFileSync(process.execPath, [...options, "--build-snapshot", join(LAID_OUT, "empty.cjs")]);
  return options;
}

async function sampleReal({ line, expected, hasDependencies, entrants = REAL }, rounds = ROUNDS) {
  const contenders = { empty: { args: [...SNAPSHOT, "empty.cjs"], ...WORLD } };
  for (const name of entrants) {
    const [library, form, release] = name.split(" ");
    const main = await layOut(library, { form, hasDependencies, isRelease: !!release });
    const start = form === "executable" ? { command: main, args: line } : { args: [...SNAPSHOT, main, ...line] };
    contenders[name] = { ...start, expected, ...WORLD };
  }
  measure(contenders, 1); // This fills the compile caches.
  return measure(contenders, rounds);
}

/** The differences are small, so this takes more rounds. Its ratio is the median of each round's own. */
async function releaseCells({ form, isSize, ...workload }) {
  const entrants = [`cmdrule ${form}`, `cmdrule ${form} release`];
  const samples = isSize ? undefined : await sampleReal({ ...workload, entrants }, 5 * ROUNDS);
  const [now, then] = samples
    ? entrants.map((name) => samples[name])
    : [LAID_OUT, RELEASE_HOME].map((home) => [builtSize(home)]);
  const ratio = median(now.map((value, round) => value / then[round]));
  return [shown(median(now)), shown(median(then)), ratio.toFixed(2)];
}

async function archiveCells({ line, expected }) {
  const { commands, bytes } = await layOutArchive();
  const contenders = Object.entries(commands).map(([name, command]) => [
    name,
    { command, args: line, expected, ...WORLD },
  ]);
  const [archived, installed] = Object.values(measure(Object.fromEntries(contenders), 5 * ROUNDS));
  const difference = median(archived.map((ms, round) => ms - installed[round]));
  return [median(archived), median(installed), difference, bytes / 1e6].map(shown);
}

function extensionCells() {
  const { main, homes } = layOutExtensions();
  const contenders = Object.entries(homes).map(([count, HOME]) => [
    `cmdrule with ${count}`,
    { args: [...SNAPSHOT, main, "greet"], expected: "hello", env: { HOME } },
  ]);
  const [none, twenty] = Object.values(measure(Object.fromEntries(contenders), 5 * ROUNDS));
  return [median(none), median(twenty), median(twenty.map((ms, round) => ms - none[round]))].map(shown);
}

function growthCells({ line, expected }) {
  const args = [...SNAPSHOT, join(import.meta.dirname, "programs/many-tables.js"), ...line];
  const contenders = SIZES.map((size) => [
    `cmdrule with ${size}`,
    { args, expected, ...WORLD, env: { ...WORLD.env, COMMANDS: String(size) } },
  ]);
  return Object.values(measure(Object.fromEntries(contenders), FEW)).map((samples) => shown(median(samples)));
}

async function wholeCells(workload) {
  const samples = await sampleReal(workload);
  const times = [...WHOLE, "empty"].map((name) => median(samples[name]));
  return [...times.map(shown), `${(times[0] / median(samples.cac)).toFixed(2)} of cac`];
}

async function realCells(workload) {
  const { entrants = REAL } = workload;
  const samples = await sampleReal(workload);
  const above = (name) => samples[name] && median(samples[name].map((ms, round) => ms - samples.empty[round]));
  const best = PEERS.filter(above).sort((a, b) => above(a) - above(b))[0];
  const cells = REAL.map((name) => (entrants.includes(name) ? shown(above(name)) : ""));
  return [...cells, best ? `${(above("cmdrule built") / above(best)).toFixed(2)} of ${best}` : ""];
}

function rowCells(format) {
  const samples = Array.from({ length: FEW }, () => {
    const started = performance.now();
    const line = '"$0" "$@" | wc -l';
    const args = ["-c", line, process.execPath, ...SNAPSHOT, "programs/many-rows.js", "-o", format];
    const { output } = spawnSync("sh", args, { stdio: ["ignore", "pipe", "inherit", "pipe"], encoding: "utf8" });
    if (Number(output[1]) !== ROW_LINES[format]) throw new Error(`${format} gave ${output[1].trim()} lines`);
    return { ms: performance.now() - started, ...JSON.parse(output[3]) };
  });
  return [median(samples.map(({ ms }) => ms)), Math.max(...samples.map(({ megabytes }) => megabytes))].map(shown);
}

function advanceCells() {
  const sample = () => Number(spawnSync(process.execPath, ["programs/advance.js"], { encoding: "utf8" }).stdout || NaN);
  return [shown(median(Array.from({ length: FEW }, sample)))];
}

function parserCells({ job, rounds = ROUNDS, scale = 1 }) {
  const contenders = PARSERS.map((library) => [
    library,
    { args: [...SNAPSHOT, "worker.js", library, ...job], timesItself: true },
  ]);
  const samples = measure(Object.fromEntries(contenders), rounds);
  return PARSERS.map((library) => shown(samples[library] && median(samples[library]) * scale));
}

function shown(value) {
  return value?.toFixed(value < 20 ? 1 : 0) ?? "failed";
}

async function printTable(head, workloads, cellsOf) {
  const print = (cells) => console.log(`| ${cells.join(" | ")} |`);
  print(head);
  print(head.map(() => "---"));
  for (const [title, workload] of Object.entries(workloads)) print([title, ...(await cellsOf(workload))]);
  console.log();
}
