// `npm run bench [-- <workload>...]`: measures the built package beside its peers, and prints Markdown tables.
import { transformFileSync } from "@swc/core";
import { execSync } from "node:child_process";
import { cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";
import { join } from "node:path";
import { LAID_OUT, layOut } from "./real/lay-out.js";
import { measure, median } from "./sampling.js";

const ROUNDS = Number(process.env.ROUNDS ?? 31);
const FEW = Math.ceil(ROUNDS / 4);
const chosenOf = (peers) => [
  "cmdrule",
  ...peers.filter((peer) => process.env.PEERS?.split(",").includes(peer) ?? true),
];
const REAL = chosenOf(["commander", "cac", "citty", "yargs", "oclif", "floor"]);
const BARE = chosenOf(["commander", "cac", "citty", "yargs", "sade", "clipanion", "stricli", "floor"]);

const RUN = { line: ["add7", "k", "--number", "42"], expected: "k text 42\n" };
const TAB = { line: ["__complete", "--", "bash+files", "-ex", "myapp add7 k -ex"], expected: "-example\n" };

/** In each row, what cmdrule does. The rows of one workload are measured together, beside one run of the peers. */
const REAL_WORKLOADS = {
  real: {
    peers: RUN,
    rows: {
      "run a command, JSON config": RUN,
      "the same, TOML for cmdrule": { ...RUN, format: "toml" },
      "the same, YAML for cmdrule": { ...RUN, format: "yaml" },
      "one Tab, against the peers' run": TAB,
    },
  },
  "real-help": {
    peers: { line: ["--help"], expected: "add29" },
    rows: { "print the help": { line: ["--help"], expected: "add29" } },
  },
};

const BARE_WORKLOADS = {
  dispatch: { title: "10 commands, run one (ms)", job: ["dispatch", 10] },
  print: { title: "run one that prints a line (ms)", job: ["print", 10], expected: "k => u" },
  help: { title: "print the help (ms)", job: ["help", 10], expected: "add9" },
  lazy: { title: "1,000 lazy commands (ms)", job: ["lazy", 1000] },
  classes: { title: "1,000 commands (ms)", job: ["dispatch", 1000], against: "commander" },
  warm: { title: "warm dispatch (µs)", job: ["warm", 10], rounds: FEW, scale: 1000 },
  arguments: { title: "50,000 arguments (ms)", job: ["arguments", 50_000], rounds: FEW },
  scan: {
    title: "scan of 1,000 flags (ms)",
    job: ["scan", 1000],
    rounds: FEW,
    libraries: ["cmdrule", "mri", "minimist"],
  },
};

process.chdir(import.meta.dirname);
await prepare();
const chosen = (workloads) =>
  Object.entries(workloads).flatMap(([name, one]) =>
    process.argv.length < 3 || process.argv.includes(name) ? one : [],
  );
console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; medians of ${ROUNDS} runs, or ${FEW} for the last three rows.\n`,
);
printTable(["a real program: ms, and (the whole process)", ...REAL, "ratio"], chosen(REAL_WORKLOADS).flatMap(realRows));
printTable(["no plugins", ...BARE, "ratio"], chosen(BARE_WORKLOADS).map(bareRow));

/** Installs the peers, and beside them the package as it is published. */
async function prepare() {
  if (!existsSync("node_modules/lilconfig")) execSync("npm ci", { stdio: "ignore" });
  execSync("npm run build", { cwd: "..", stdio: "ignore" });
  rmSync("node_modules/cmdrule", { recursive: true, force: true });
  for (const name of ["package.json", "dist"])
    cpSync(`../${name}`, `node_modules/cmdrule/${name}`, { recursive: true });
  writeFileSync("programs/cmdrule.js", transformFileSync("programs/cmdrule.ts", { configFile: "../.swcrc" }).code);
  await layOut(REAL);
}

function realRows({ peers, rows }) {
  const contender = (library, { line, expected, format = "json" }) => ({
    args: [join(import.meta.dirname, "real/timer.js"), join(LAID_OUT, library, "main.js"), ...line],
    expected,
    cwd: LAID_OUT,
    env: { PATH: process.env.PATH, HOME: LAID_OUT, XDG_CONFIG_HOME: join(LAID_OUT, format) },
  });
  const ours = Object.entries(rows).map(([title, job]) => [`cmdrule ${title}`, contender("cmdrule", job)]);
  const samples = measure(
    Object.fromEntries([...ours, ...REAL.slice(1).map((peer) => [peer, contender(peer, peers)])]),
    ROUNDS,
  );
  const cell = (taken) => (taken ? `${round(median(taken))} (${median(taken, "whole").toFixed(0)})` : "failed");
  return Object.keys(rows).map((title, index) => {
    const own = samples[`cmdrule ${title}`];
    return [title, cell(own), ...REAL.slice(1).map((peer) => (index ? "" : cell(samples[peer]))), ratio(own, samples)];
  });
}

function bareRow({ title, job, expected, rounds = ROUNDS, libraries = BARE, against, scale = 1 }) {
  const samples = measure(
    Object.fromEntries(libraries.map((library) => [library, { args: ["worker.js", library, ...job], expected }])),
    rounds,
  );
  const cell = (library) => (samples[library] ? round(median(samples[library]) * scale) : "failed");
  const named = samples[against] ? `; ${ratio(samples.cmdrule, { [against]: samples[against] })}` : "";
  return [
    title,
    ...BARE.map((library) => (libraries.includes(library) ? cell(library) : "")),
    ratio(samples.cmdrule, samples) + named,
  ];
}

/** Our time as a share of the best peer's. The machine drifts, so each sample is held against that of its own round. */
function ratio(own, samples) {
  const peers = Object.keys(samples).filter((name) => !name.startsWith("cmdrule") && name !== "floor");
  const [best] = peers.toSorted((a, b) => median(samples[a]) - median(samples[b]));
  const shares = own.map(({ ms }, round) => ({ ms: ms / samples[best][round].ms }));
  return `${median(shares).toFixed(2)} of ${best}`;
}

function round(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

function printTable(head, rows) {
  if (rows.length)
    console.log(`${[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
