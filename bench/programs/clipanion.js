import { Builtins, Cli, Command, Option } from "clipanion";

export default function program(count, done, lazy) {
  const act = lazy ? async (...values) => (await import("./record.js")).default(done, ...values) : done;
  const app = new Cli({ binaryName: "myapp", binaryVersion: "0.0.1" });
  app.register(Builtins.HelpCommand);
  for (let index = 0; index < count; index++) {
    app.register(
      class extends Command {
        static paths = [[`add${index}`]];
        static usage = { description: "Add record key with username." };
        key = Option.String();
        username = Option.String();
        extra = Option.Rest();
        showExtra = Option.Boolean("--show-extra", false, { description: "Print extra arguments." });
        example = Option.String("--example", "", { description: "An example string option." });
        number = Option.String("--number", "0", { description: "An example int option." });

        async execute() {
          await act(this.key, this.username, this.extra, this.showExtra, this.example, Number(this.number));
        }
      },
    );
  }
  return (argv) => app.run(argv);
}
