import { cac } from "cac";

export default function program(count, done, lazy) {
  const act = lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done;
  const app = cac("myapp").version("0.0.1").help();
  for (let index = 0; index < count; index++) {
    app
      .command(`add${index} <key> <username> [...extra]`, "Add record key with username.")
      .option("--show-extra", "Print extra arguments.")
      .option("--example <value>", "An example string option.", { default: "" })
      .option("--number <n>", "An example int option.", { default: 0 })
      .action((key, username, extra, flags) => act(key, username, extra, flags.showExtra, flags.example, flags.number));
  }
  return (argv) => {
    app.parse(["node", "myapp"].concat(argv), { run: false });
    return app.runMatchedCommand();
  };
}
