import { defineCommand } from "citty";
import { lilconfigSync } from "lilconfig";

export default defineCommand({
  meta: { description: "Add a record." },
  args: {
    key: { type: "positional" },
    example: { type: "string", description: "An example string option." },
    number: { type: "string", description: "An example int option." },
  },
  run({ args }) {
    const settings = lilconfigSync("myapp").search().config;
    console.log(`${args.key} ${args.example ?? settings.example} ${Number(args.number ?? settings.number)}`);
  },
});
