// A program with the formats, the config commands and the plugin methods that 0.4 added.
import { Application, type Plugin, type PluginHost } from "cmdrule";
import { completion, config, docs, jsonOutput, mcp } from "cmdrule/plugins";
import { readFileSync } from "node:fs";
import Ping from "./extra/ping.js";

const extra: Plugin = { name: "extra", install: (app: Required<PluginHost>) => app.add(Ping, "ping") };
const readPairs = (path: string) => Object.fromEntries(new URLSearchParams(readFileSync(path, "utf8").trim()));

await new Application("desk", "4.0.0", { style: "gnu", envPrefix: "DESK" })
  .folder(new URL("./commands", import.meta.url))
  .plugin(config({ commands: true, project: true, loaders: { ".pairs": readPairs }, flag: { short: "c" } }))
  .plugin(jsonOutput({ log: "stderr" }))
  .plugin(completion())
  .plugin(docs())
  .plugin(mcp({ pin: true }))
  .plugin(extra)
  .run();
