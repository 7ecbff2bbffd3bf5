import { Application } from "cmdrule";
import { completion, jsonOutput } from "cmdrule/plugins";

export const app = new Application("snap", "1.0.0", {
  description: "Keep named copies of a folder, and look inside them.",
  style: "gnu",
  overview: "compact",
  envPrefix: "SNAP",
});

app.folder(new URL("./commands", import.meta.url));
app.plugin(jsonOutput()).plugin(completion());
