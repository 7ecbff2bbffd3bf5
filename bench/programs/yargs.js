import yargs from "yargs";

export default function program(count, done, lazy) {
  const act = lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done;
  const app = yargs().scriptName("myapp").version("0.0.1");
  for (let index = 0; index < count; index++) {
    app.command(
      `add${index} <key> <username> [extra..]`,
      "Add record key with username.",
      {
        "show-extra": { type: "boolean", default: false, describe: "Print extra arguments." },
        example: { type: "string", default: "", describe: "An example string option." },
        number: { type: "number", default: 0, describe: "An example int option." },
      },
      (all) => act(all.key, all.username, all.extra, all.showExtra, all.example, all.number),
    );
  }
  return (argv) => app.parseAsync(argv);
}
