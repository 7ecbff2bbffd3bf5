import { Rule, table } from "cmdrule";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../../walk.js";
import { StoreCommand } from "../../store-command.js";

@Rule({ aliases: ["ls"], format: table() })
export default class ListCommand extends StoreCommand {
  static description = "List the copies.";

  run() {
    const names = existsSync(this.pathOf()) ? readdirSync(this.pathOf()).filter((name) => name[0] !== ".") : [];
    return Promise.all(names.map((name) => this.measure(name)));
  }

  async measure(name: string) {
    const copy = { name, files: 0, bytes: 0 };
    for await (const file of filesIn(this.pathOf(name))) {
      copy.files++;
      copy.bytes += statSync(join(this.pathOf(name), file)).size;
    }
    return copy;
  }
}
