import { Args, Command, Flags } from "@oclif/core";
import { readFileSync } from "node:fs";

export default class Add extends Command {
  static description = "Add a record.";
  static args = { key: Args.string({ required: true }) };
  static flags = {
    example: Flags.string({ description: "An example string option." }),
    number: Flags.integer({ description: "An example int option." }),
  };

  async run() {
    const { args, flags } = await this.parse(Add);
    const { example, number } = {
      ...JSON.parse(readFileSync(`${this.config.configDir}/config.json`, "utf8")),
      ...flags,
    };
    this.log(`${args.key} ${example} ${number}`);
  }
}
