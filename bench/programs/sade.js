import sade from "sade";

export default function program(count, done, lazy) {
  const act = lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done;
  const app = sade("myapp").version("0.0.1");
  for (let index = 0; index < count; index++) {
    app
      .command(`add${index} <key> <username>`, "Add record key with username.")
      .option("--show-extra", "Print extra arguments.", false)
      .option("--example", "An example string option.", "")
      .option("--number", "An example int option.", 0)
      .action((key, username, flags) => act(key, username, flags._, flags["show-extra"], flags.example, flags.number));
  }
  return (argv) => app.parse(["node", "myapp"].concat(argv));
}
