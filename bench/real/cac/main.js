import { cac } from "cac";
import { lilconfigSync } from "lilconfig";

const app = cac("myapp").version("0.0.1").help();
for (let index = 0; index < 30; index++) {
  app
    .command(`add${index} <key>`, "Add a record.")
    .option("--example <value>", "An example string option.")
    .option("--number <n>", "An example int option.")
    .action(async (key, flags) => {
      const settings = lilconfigSync("myapp").search().config;
      (await import(`./commands/add${index}.js`)).default(key, { ...settings, ...settings[`add${index}`], ...flags });
    });
}
app.parse(process.argv, { run: false });
await app.runMatchedCommand();
