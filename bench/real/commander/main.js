import { Command } from "commander";
import { lilconfigSync } from "lilconfig";

const app = new Command("myapp").version("0.0.1");
for (let index = 0; index < 30; index++) {
  app
    .command(`add${index} <key>`)
    .description("Add a record.")
    .option("--example <value>", "An example string option.")
    .option("--number <n>", "An example int option.", Number)
    .action(async (key, flags) => {
      const settings = lilconfigSync("myapp").search().config;
      (await import(`./commands/add${index}.js`)).default(key, { ...settings, ...settings[`add${index}`], ...flags });
    });
}
await app.parseAsync();
