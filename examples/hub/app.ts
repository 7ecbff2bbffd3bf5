import { Application } from "cmdrule";
import { completion, config, jsonOutput, mcp } from "cmdrule/plugins";

export const app = new Application("hub", "1.0.0", {
  description: "A client for an issue tracker's HTTP API.",
  style: "gnu",
  overview: "compact",
  envPrefix: "HUB",
});

app.folder(new URL("./commands", import.meta.url));
app
  .plugin(config({ commands: true }))
  .plugin(jsonOutput())
  .plugin(completion());
// With pin, an agent cannot send the stored token to a host of its own choice.
app.plugin(mcp({ pin: true, exclude: ["login"] }));
