import { Arg, Command, Rule } from "cmdrule";
import { issuesOf, type Issue } from "../../api.js";
import { issueId, repo } from "../../types.js";
import Hub from "../index.js";

@Rule("<repo> <id>", { effect: "write", format: ({ id, title }) => `Closed #${id}: ${title}` })
export default class Close extends Command {
  static description = "Close an issue.";

  run(@Arg(repo) name: string, @Arg(issueId) id: number) {
    return this.context.parent(Hub).request<Issue>("POST", `${issuesOf(name)}/${id}/close`);
  }
}
