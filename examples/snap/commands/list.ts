import Table from "cli-table3";
import { emit } from "cmdrule";
import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { filesIn } from "../walk.js";
import { StoreCommand } from "./store-command.js";

interface Copy {
  name: string;
  files: number;
  bytes: number;
}

export default class ListCommand extends StoreCommand {
  async run() {
    const names = existsSync(this.pathOf()) ? readdirSync(this.pathOf()).filter((name) => name[0] !== ".") : [];
    await emit(this.context, await Promise.all(names.map((name) => this.measure(name))), asTable);
  }

  async measure(name: string) {
    const copy: Copy = { name, files: 0, bytes: 0 };
    for await (const file of filesIn(this.pathOf(name))) {
      copy.files++;
      copy.bytes += statSync(join(this.pathOf(name), file)).size;
    }
    return copy;
  }
}

function asTable(copies: Copy[]) {
  const table = new Table({
    head: ["Name", "Files", "Bytes"],
    colAligns: ["left", "right", "right"],
    style: { head: [], border: [], compact: true },
  });
  for (const { name, files, bytes } of copies) table.push([name, files, bytes]);
  return table.toString();
}
