import { Application, lazy } from "cmdrule";
import { completion, jsonOutput } from "cmdrule/plugins";

const create = lazy(() => import("./commands/create.js"));
const list = lazy(() => import("./commands/list.js"));
const remove = lazy(() => import("./commands/delete.js"));
const files = lazy(() => import("./commands/files.js"));
const exec = lazy(() => import("./commands/exec.js"));

export const app = new Application("snap", "1.0.0", {
  description: "Keep named copies of a folder, and look inside them.",
  style: "gnu",
  overview: "compact",
  envPrefix: "SNAP",
});

app.group("copy", "Make, list and delete copies.", { group: "Keeping" });
app.rule(create, "copy create", "<name> [<folder>]", { summary: "Copy a folder." });
app.rule(list, "copy list", "", { summary: "List the copies.", aliases: ["ls"] });
app.rule(remove, "copy delete", "<name>", { summary: "Delete a copy." });

app.rule(files, "files", "<name>", { summary: "List the files of a copy.", group: "Looking inside" });
app.rule(exec, "exec", "<name> -- <command>...", { summary: "Run a program in a copy.", group: "Looking inside" });

app.plugin(jsonOutput()).plugin(completion());
