import { Application, Arg, Command, lazy, Rest, type Flag, type FlagSet } from "cmdrule";

type Done = (...values: unknown[]) => unknown;

export default function program(count: number, done: Done, isLazy: boolean) {
  const app = new Application("myapp", "0.0.1");
  const usage = "<key> <username> [<extra>]";
  const load = async () => addCommand((await import("./record.js")).default.bind(null, done));
  for (let index = 0; index < count; index++) {
    if (isLazy)
      app.rule(
        lazy(() => load()),
        `add${index}`,
        usage,
        { summary: "Add record key with username." },
      );
    else app.rule(addCommand(done), `add${index}`, usage);
  }
  return (argv: string[]) => app.run(argv);
}

function addCommand(done: Done) {
  class AddCommand extends Command {
    static description = "Add record key with username.";
    showExtra!: Flag<boolean>;
    example!: Flag<string>;
    number!: Flag<number>;

    Flags(fs: FlagSet) {
      this.showExtra = fs.bool("show-extra", false, "Print extra arguments.");
      this.example = fs.string("example", "", "An example string option.");
      this.number = fs.int("number", 0, "An example int option.");
    }

    run(@Arg() key: string, @Arg() username: string, @Rest() extra: string[]) {
      return done(key, username, extra, this.showExtra.value, this.example.value, this.number.value);
    }
  }
  return AddCommand;
}
