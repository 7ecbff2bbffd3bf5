import { Command, emit, runCommand, table } from "cmdrule";

export default class Pages extends Command {
  async run() {
    this.context.log("Fetching.");
    for (const page of [[{ id: 1, title: "One" }], [], [{ id: 2, title: "Two" }]])
      await emit(this.context, page, table({ paged: true }));
    return { pings: await runCommand(this.context, ["ping", "--count", "2", "--host", "inner"], { fresh: true }) };
  }
}
