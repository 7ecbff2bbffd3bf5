// A million rows in pages of a thousand. It reports the most memory that it used.
import { Application, Command, emit, table } from "cmdrule";
import { output } from "cmdrule/plugins";
import { writeSync } from "node:fs";

class List extends Command {
  async run() {
    for (let page = 0; page < 1000; page++) {
      const rows = Array.from({ length: 1000 }, (_, index) => {
        const id = page * 1000 + index;
        return { id, title: `Issue number ${id}`, state: id % 3 ? "open" : "closed", owner: `user${id % 97}` };
      });
      await emit(this.context, rows, table({ paged: true }));
    }
  }
}

await new Application("rows", "1").root(List).plugin(output()).run();
writeSync(3, JSON.stringify({ megabytes: process.resourceUsage().maxRSS / 1024 }));
