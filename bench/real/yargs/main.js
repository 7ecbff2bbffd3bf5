import { readFileSync } from "node:fs";
import yargs from "yargs";

const app = yargs(process.argv.slice(2)).scriptName("myapp").version("0.0.1").completion();
app.config(JSON.parse(readFileSync(".myapprc.json", "utf8")));
for (let index = 0; index < 30; index++) {
  const flags = {
    example: { type: "string", describe: "An example string option." },
    number: { type: "number", describe: "An example int option." },
  };
  app.command(`add${index} <key>`, "Add a record.", flags, async (all) => {
    (await import(`./commands/add${index}.js`)).default(all.key, all);
  });
}
await app.parseAsync();
