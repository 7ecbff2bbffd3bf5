// A million calls of `advance`, drawn on a terminal that `invoke` stands in for. It prints the milliseconds.
import { Application, Command } from "cmdrule";
import { progress } from "cmdrule/plugins";

const STEPS = 1_000_000;

class Work extends Command {
  async run() {
    const started = performance.now();
    const work = (task) => {
      for (let step = 0; step < STEPS; step++) task.advance();
    };
    await progress(this.context, "Working", work, { total: STEPS });
    return String(performance.now() - started);
  }
}

const { stdout, stderr } = await new Application("work", "1").root(Work).invoke([], { terminal: { columns: 80 } });
if (!stderr.includes("Working [")) throw new Error("no bar was drawn");
process.stdout.write(stdout);
