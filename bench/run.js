// `npm run bench [-- <workload>...]`: measures the built package beside its peers, and prints Markdown tables.
import { transformFileSync } from "@swc/core";
import { execSync, spawnSync } from "node:child_process";
import { cpSync, existsSync, rmSync, writeFileSync } from "node:fs";
import { cpus } from "node:os";

const PEERS = ["commander", "yargs", "cac", "sade", "citty", "clipanion", "stricli"];
const ALL = ["cmdrule", ...PEERS, "floor"];
const PATIENCE_MS = 10_000;
const ROUNDS = Number(process.env.ROUNDS ?? 31);
const FEW = Math.ceil(ROUNDS / 4);

const WORKLOADS = {
  dispatch: { title: "cold: 10 commands, run one (ms)", job: ["dispatch", 10], target: 0.9 },
  print: { title: "cold: run one that prints a line (ms)", job: ["print", 10] },
  help: { title: "cold: print the help (ms)", job: ["help", 10], target: 1 },
  lazy: { title: "cold: 1,000 lazy commands (ms)", job: ["lazy", 1000], target: 1 },
  classes: { title: "cold: 1,000 commands (ms)", job: ["dispatch", 1000], target: 0.6, against: ["commander"] },
  warm: { title: "warm dispatch (µs)", job: ["warm", 10], rounds: FEW, scale: 1000, target: 1 },
  arguments: { title: "50,000 arguments (ms)", job: ["arguments", 50_000], rounds: FEW, target: 0.5 },
  scan: {
    title: "scan of 1,000 flags (ms)",
    job: ["scan", 1000],
    target: 1,
    libraries: ["cmdrule", "mri", "minimist"],
  },
};

process.chdir(import.meta.dirname);
prepare();
const chosen = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(WORKLOADS);
const figures = [];
const verdicts = [];
for (const name of chosen) report(name, WORKLOADS[name]);
console.log(
  `Node ${process.version}, ${cpus().length} x ${cpus()[0].model}; medians of ${ROUNDS} runs, or ${FEW} for a warm dispatch and for arguments.\n`,
);
printTable(["workload", ...ALL], figures);
printTable(["workload", "against", "result", "target", "met"], verdicts);

/** Installs the peers, and beside them the package as it is published. */
function prepare() {
  if (!existsSync("node_modules/commander")) execSync("npm ci", { stdio: "ignore" });
  execSync("npm run build", { cwd: "..", stdio: "ignore" });
  rmSync("node_modules/cmdrule", { recursive: true, force: true });
  for (const name of ["package.json", "dist"])
    cpSync(`../${name}`, `node_modules/cmdrule/${name}`, { recursive: true });
  writeFileSync("programs/cmdrule.js", transformFileSync("programs/cmdrule.ts", { configFile: "../.swcrc" }).code);
}

function report(name, { title, job, target, rounds = ROUNDS, libraries = ALL, against, scale = 1 }) {
  const samples = measure(libraries, job, rounds);
  const peers = (against ?? libraries).filter(
    (library) => library !== "cmdrule" && library !== "floor" && samples[library],
  );
  const compare = (label, field, factor) => {
    const of = (library) => median(samples[library].map((sample) => sample[field])) * factor;
    const best = peers.reduce((a, b) => (of(b) < of(a) ? b : a));
    figures.push([
      label,
      ...ALL.map((one) => (samples[one] ? round(of(one)) : libraries.includes(one) ? "failed" : "")),
    ]);
    return { best, ours: of("cmdrule"), theirs: of(best) };
  };
  const judge = (label, rival, value, most, unit) =>
    verdicts.push([
      label,
      rival,
      `${value.toFixed(2)}${unit}`,
      ...(most ? [`${most}${unit}`, value <= most ? "yes" : "**missed**"] : ["none", ""]),
    ]);

  const time = compare(title, "ms", scale);
  judge(
    title.replace(/ \(.*/, ""),
    against ? time.best : `${time.best} (${round(time.theirs)})`,
    time.ours / time.theirs,
    target,
    "x",
  );
  if (name === "dispatch") {
    const memory = compare("peak memory of that (MB)", "megabytes", 1);
    judge(
      "peak memory of that",
      `${memory.best} (${round(memory.theirs)})`,
      memory.ours - memory.theirs,
      2,
      " MB more",
    );
  }
  if (name === "arguments") {
    const longer = median(measure(["cmdrule"], ["arguments", 500_000], rounds).cmdrule.map((sample) => sample.ms));
    judge("500,000 arguments", "50,000", longer / time.ours, 12, "x");
  }
}

/** Runs the libraries in turn, each round starting one further on. A peer that fails, or takes too long, drops out. */
function measure(libraries, job, rounds) {
  const samples = Object.fromEntries(libraries.map((library) => [library, []]));
  for (let round = 0; round < rounds; round++) {
    for (const index of libraries.keys()) {
      const library = libraries[(index + round) % libraries.length];
      const taken = samples[library] && sample(library, job);
      if (taken) samples[library].push(taken);
      else delete samples[library];
    }
  }
  if (!samples.cmdrule) throw new Error(`cmdrule gave a wrong result for ${job.join(" ")}`);
  return samples;
}

function sample(library, [workload, size]) {
  const options = { stdio: ["ignore", "pipe", "ignore", "pipe"], encoding: "utf8", timeout: PATIENCE_MS };
  const { output, status } = spawnSync(process.execPath, ["worker.js", library, workload, size], options);
  const right = status === 0 && output[3] && output[1].includes({ help: "add9", print: "k => u" }[workload] ?? "");
  return right ? JSON.parse(output[3]) : undefined;
}

function median(values) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

function round(value) {
  return value >= 100 ? value.toFixed(0) : value.toPrecision(3);
}

function printTable(head, rows) {
  console.log(`${[head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n")}\n`);
}
