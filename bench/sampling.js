import { spawnSync } from "node:child_process";

const PATIENCE_MS = 10_000;

/** Runs the contenders in turn, each round starting one further on. One that fails, or takes too long, drops out. */
export function measure(contenders, rounds) {
  const names = Object.keys(contenders);
  const samples = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round < rounds; round++) {
    for (const index of names.keys()) {
      const name = names[(index + round) % names.length];
      const taken = samples[name] && sample(contenders[name]);
      if (taken) samples[name].push(taken);
      else delete samples[name];
    }
  }
  const lost = names.find((name) => name.startsWith("cmdrule") && !samples[name]);
  if (lost) throw new Error(`${lost} gave a wrong result for ${contenders[lost].args.join(" ")}`);
  return samples;
}

/** The time of one new process, which must exit 0 and print what is expected. It may write its own time to descriptor 3. */
function sample({ command = process.execPath, args, expected = "", timesItself, ...options }) {
  const started = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const { output, status } = spawnSync(command, args, {
    stdio,
    encoding: "utf8",
    timeout: PATIENCE_MS,
    ...options,
  });
  const whole = performance.now() - started;
  const isRight = status === 0 && (output[3] || !timesItself) && output[1].includes(expected) && !output[2];
  if (!isRight) return undefined;
  return timesItself ? JSON.parse(output[3]).ms : whole;
}

export function median(samples) {
  return samples.toSorted((a, b) => a - b)[samples.length >> 1];
}
