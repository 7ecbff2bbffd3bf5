import { Application } from "cmdrule";
import { completion, config, docs, mcp } from "cmdrule/plugins";

export const app = new Application("kv", "1.0.0", {
  description: "A key-value store in a JSON file.",
  style: "gnu",
  envPrefix: "KV",
});

app.folder(new URL("./commands", import.meta.url));
app.topic(
  "settings",
  `Where the flags get their values.

A flag on the command line wins over a variable such as KV_FILE, and that over ~/.config/kv/config.toml.`,
);

app.plugin(config()).plugin(completion()).plugin(docs()).plugin(mcp());
