import { Command } from "commander";

export default function program(count, done, lazy) {
  const act = lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done;
  const app = new Command("myapp").version("0.0.1");
  for (let index = 0; index < count; index++) {
    app
      .command(`add${index} <key> <username> [extra...]`)
      .description("Add record key with username.")
      .option("--show-extra", "Print extra arguments.", false)
      .option("--example <value>", "An example string option.", "")
      .option("--number <n>", "An example int option.", Number, 0)
      .action((key, username, extra, flags) => act(key, username, extra, flags.showExtra, flags.example, flags.number));
  }
  return (argv) => app.parseAsync(argv, { from: "user" });
}
