// A program of as many commands as COMMANDS says, whose config file has a table for each.
import { Application } from "cmdrule";
import { config, mcp } from "cmdrule/plugins";
import { writeFileSync } from "node:fs";

const names = Array.from({ length: Number(process.env.COMMANDS) }, (_, index) => `c${index}`);
writeFileSync("tables.toml", `region = "eu"\n${names.map((name) => `[${name}]\nport = 1\n`).join("")}`);

class Root {
  Flags(fs) {
    fs.string("region", "", "");
  }
}

class Serve {
  Flags(fs) {
    fs.int("port", 0, "");
  }

  run() {}
}

const app = new Application("many", "1").root(Root);
for (const name of names) app.rule(Serve, name);
await app
  .plugin(config({ commands: true, files: ["tables.toml"] }))
  .plugin(mcp({ pin: true }))
  .run();
