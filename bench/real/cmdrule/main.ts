import { Application } from "cmdrule";
import { completion, config, docs, jsonOutput } from "cmdrule/plugins";

await new Application("myapp", "0.0.1", { style: "gnu", overview: "compact" })
  .folder(new URL("./commands", import.meta.url))
  .plugin(config())
  .plugin(completion())
  .plugin(docs())
  .plugin(jsonOutput())
  .run();
