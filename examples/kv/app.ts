import { Application, lazy } from "cmdrule";
import { completion, config, docs, mcp } from "cmdrule/plugins";
import { RootCommand } from "./commands/root.js";
import { saveChanges } from "./save-changes.js";

const get = lazy(() => import("./commands/get.js"));
const set = lazy(() => import("./commands/set.js"));
const remove = lazy(() => import("./commands/remove.js"));
const list = lazy(() => import("./commands/list.js"));
const exportAll = lazy(() => import("./commands/export.js"));
const clear = lazy(() => import("./commands/clear.js"));

export const app = new Application("kv", "1.0.0", {
  description: "A key-value store in a JSON file.",
  envPrefix: "KV",
});

app.root(RootCommand).use(saveChanges);
app.rule(get, "get", "<key>", { summary: "Print a value." });
app.rule(set, "set", "<key> <value>", { summary: "Store a value." });
app.rule(remove, "remove", "<key>...", { summary: "Remove keys.", aliases: ["rm"] });
app.rule(list, "list", "[<prefix>]", { summary: "List the keys." });

app.group("store", "Work on the whole store.");
app.rule(exportAll, "store export", "", { summary: "Print every entry as JSON." });
app.rule(clear, "store clear", "", { summary: "Remove every entry." });

app.topic(
  "settings",
  `Where the flags get their values.

A flag on the command line wins over a variable such as KV_FILE, and that over ~/.config/kv/config.toml.`,
);

app.plugin(config()).plugin(completion()).plugin(docs()).plugin(mcp());
