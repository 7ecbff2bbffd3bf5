import { Application } from "cmdrule";
import { completion, jsonOutput } from "cmdrule/plugins";
import manifest from "../package.json" with { type: "json" };

export const app = new Application("tool", manifest.version, { style: "gnu", overview: "compact" })
  .folder(new URL("./commands", import.meta.url))
  .plugin(completion())
  .plugin(jsonOutput());
