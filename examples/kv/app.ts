import { Application, lazy } from "cmdrule";
import { completion, config, docs, mcp } from "cmdrule/plugins";
import { RootCommand } from "./commands/root.js";
import { saveChanges } from "./save-changes.js";

export const app = new Application("kv", "1.0.0", {
  description: "A key-value store in a JSON file.",
  envPrefix: "KV",
});

app.root(RootCommand).use(saveChanges);
app.rule(
  lazy(() => import("./commands/get.js")),
  "get",
  "<key>",
  { summary: "Print a value." },
);
app.rule(
  lazy(() => import("./commands/set.js")),
  "set",
  "<key> <value>",
  { summary: "Store a value." },
);
app.rule(
  lazy(() => import("./commands/remove.js")),
  "remove",
  "<key>...",
  { summary: "Remove keys.", aliases: ["rm"] },
);
app.rule(
  lazy(() => import("./commands/list.js")),
  "list",
  "[<prefix>]",
  { summary: "List the keys." },
);

app.group("store", "Work on the whole store.");
app.rule(
  lazy(() => import("./commands/export.js")),
  "store export",
  "",
  { summary: "Print every entry as JSON." },
);
app.rule(
  lazy(() => import("./commands/clear.js")),
  "store clear",
  "",
  { summary: "Remove every entry." },
);

app.topic(
  "settings",
  `Where the flags get their values.

A flag on the command line wins over a variable such as KV_FILE, and that over ~/.config/kv/config.toml.`,
);

app.plugin(config()).plugin(completion()).plugin(docs()).plugin(mcp());
