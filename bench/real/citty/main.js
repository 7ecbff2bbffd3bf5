import { defineCommand, runMain } from "citty";

const subCommands = {};
for (let index = 0; index < 30; index++) {
  subCommands[`add${index}`] = async () => (await import(`./commands/add${index}.js`)).default;
}
await runMain(defineCommand({ meta: { name: "myapp", version: "0.0.1" }, subCommands }));
