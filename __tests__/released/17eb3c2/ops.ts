// A program of decorated classes in a folder, with the options and functions that 0.3 added.
import { Application, type Plugin } from "cmdrule";
import { completion, config, docs, jsonOutput, mcp } from "cmdrule/plugins";

const outline: Plugin = {
  name: "outline",
  install(app) {
    class Names {
      run() {
        return app.outline?.().commands.map(({ name }) => name);
      }
    }
    app.rule(Names, "names", "", { standalone: true });
  },
};

export const app = new Application("ops", "3.0.0", { style: "gnu", separator: ":", envPrefix: "OPS" })
  .folder(new URL("./commands", import.meta.url))
  .alias("org", "org list")
  .alias("latest", "db migrate latest --dry-run")
  .alias("upgrade", "db:migrate", { hidden: true, deprecated: "use db:migrate" })
  .plugin(config({ project: true }))
  .plugin(jsonOutput())
  .plugin(completion())
  .plugin(docs())
  .plugin(mcp({ concurrency: 2, exclude: ["legacy"] }))
  .plugin(outline);

await app.run();
