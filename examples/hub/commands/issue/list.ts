import { Arg, Command, emit, Rule, table } from "cmdrule";
import { issuesOf, type Issue } from "../../api.js";
import { repo } from "../../types.js";
import Hub from "../index.js";

const rows = table<Issue>({
  paged: true,
  columns: [
    { field: "id", align: "right" },
    { field: "state", color: (state) => (state === "open" ? "green" : "gray") },
    "title",
  ],
});

@Rule("<repo>", { aliases: ["ls"], effect: "read" })
export default class List extends Command {
  static description = "List the issues of a repository.";

  async run(@Arg(repo) name: string) {
    const hub = this.context.parent(Hub);
    for (let page = 1; ; page++) {
      const issues = await hub.request<Issue[]>("GET", `${issuesOf(name)}?page=${page}`);
      if (!issues.length) return;
      await emit(this.context, issues, rows);
    }
  }
}
