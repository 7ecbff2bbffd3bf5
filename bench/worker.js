// Takes one sample in a new process, checks the result, and writes { ms } to descriptor 3.
// It imports nothing before the clock starts, so that no library finds its dependencies already loaded.
const [library, workload, size] = process.argv.slice(2);
const LINE = ["add7", "k", "u", "a", "b", "--show-extra", "--example", "text", "--number", "42"];

let received;
let finished;
const done = (...values) => {
  received = values;
};
const load = async () => (await import(`./programs/${library}.js`)).default;

const WORKLOADS = {
  dispatch: () => cold(LINE, false),
  lazy: () => cold(LINE, true),

  async warm() {
    const run = (await load())(10, done, false);
    finished = { ms: await steady(() => run(LINE)) };
  },

  async arguments() {
    const run = (await load())(10, done, false);
    await run(LINE);
    const line = [
      "add7",
      "k",
      "u",
      ...Array.from({ length: Number(size) }, (_, index) => `w${index}`),
      ...LINE.slice(5),
    ];
    const started = performance.now();
    await run(line);
    finished = { ms: performance.now() - started };
    if (received[2].length === Number(size) && received[2].at(-1) === `w${size - 1}`) received[2] = ["a", "b"];
  },
};

async function cold(line, lazy) {
  const started = performance.now();
  await (await load())(Number(size), done, lazy)(line);
  finished = { ms: performance.now() - started };
}

/** The time of one call: the median of 15 stretches of 20 ms, after 15 that warm it up. */
async function steady(call) {
  const times = [];
  while (times.length < 30) {
    const started = performance.now();
    let calls = 0;
    for (; performance.now() - started < 20; calls += 10) for (let index = 0; index < 10; index++) await call();
    times.push((performance.now() - started) / calls);
  }
  return times.slice(15).sort((a, b) => a - b)[7];
}

function isRight() {
  return JSON.stringify(received) === '["k","u",["a","b"],true,"text",42]';
}

process.on("exit", () => {
  if (finished && isRight()) process.getBuiltinModule("node:fs").writeSync(3, JSON.stringify(finished));
});
await WORKLOADS[workload]();
