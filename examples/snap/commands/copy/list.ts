import { emit, Rule, table } from "cmdrule";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../../walk.js";
import { StoreCommand } from "../../store-command.js";

@Rule({ aliases: ["ls"] })
export default class ListCommand extends StoreCommand {
  static description = "List the copies.";

  async run() {
    const names = existsSync(this.pathOf()) ? readdirSync(this.pathOf()).filter((name) => name[0] !== ".") : [];
    await emit(this.context, await Promise.all(names.map((name) => this.measure(name))), table());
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
