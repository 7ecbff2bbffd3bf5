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

/** One new process, which must exit 0, print what is expected, and write its figures to descriptor 3. */
function sample({ args, expected = "", ...options }) {
  const started = performance.now();
  const stdio = ["ignore", "pipe", "pipe", "pipe"];
  const { output, status } = spawnSync(process.execPath, args, {
    stdio,
    encoding: "utf8",
    timeout: PATIENCE_MS,
    ...options,
  });
  const whole = performance.now() - started;
  const isRight = status === 0 && output[3] && output[1].includes(expected) && !output[2];
  return isRight ? { ...JSON.parse(output[3]), whole } : undefined;
}

export function median(samples, field = "ms") {
  return samples.map((one) => one[field]).toSorted((a, b) => a - b)[samples.length >> 1];
}
