import { Application, lazy } from "cmdrule";
import { completion, config, docs, jsonOutput } from "cmdrule/plugins";

const app = new Application("myapp", "0.0.1");
for (let index = 0; index < 30; index++) {
  const command = lazy(() => import(`./commands/add${index}.js`));
  app.rule(command, `add${index}`, "<key>", { summary: "Add a record." });
}
await app.plugin(config()).plugin(completion()).plugin(docs()).plugin(jsonOutput()).run();
