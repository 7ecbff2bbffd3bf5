// A program of classes, with the options and functions that 0.2 added.
import {
  Application,
  Arg,
  Command,
  confirm,
  emit,
  helpOf,
  isInteractive,
  lazy,
  Rest,
  types,
  type Flag,
  type FlagSet,
  type ValueType,
} from "cmdrule";
import { completion, config, docs, jsonOutput, mcp } from "cmdrule/plugins";

class Root {
  profile = "dev";

  Flags(fs: FlagSet) {
    fs.bind(this, "profile", "The settings to use.", { short: "p", group: "Settings" });
    fs.string("registry", "public", "Where tokens go.", { config: "user" });
    fs.action("version", "Print the version.", () => "4.1.0", { short: "V" });
  }
}

abstract class Reporting extends Command {
  fs!: FlagSet;

  Flags(fs: FlagSet) {
    this.fs = fs;
  }

  report(...args: unknown[]) {
    const flags: Record<string, unknown> = {};
    this.fs.visit(({ name, value, source, place }) => {
      if (name !== "json") flags[name] = place ? [value, source, place] : [value, source];
    });
    return { path: this.context.path, args, flags, dashAt: this.fs.dashAt };
  }
}

const branch: ValueType<string> = {
  name: "branch",
  parse: (text) => text,
  complete: (_prefix, context) => [`${String(context?.lookup("profile")?.value)}-main`],
};

class Put extends Reporting {
  static description = "Store some files.";
  static examples = ["store put a.txt --tag x y"];
  host!: Flag<string | boolean | undefined>;

  Flags(fs: FlagSet) {
    super.Flags(fs);
    this.host = fs.string("host", undefined, "Where to listen.", { implicit: true, negated: false, greedy: true });
    fs.strings("tag", [], "Labels.", { short: "t", greedy: true });
    fs.bool("dry-run", false, "Change nothing.", { short: "n", greedy: true });
    fs.int("jobs", 1, "How many at once.", { once: true, defaultText: "one for each core" });
    fs.flag(types.map(types.int), "limit", undefined, "A limit for each kind.");
    fs.flag(types.json, "meta", undefined, "Any data.");
    fs.flag(branch, "branch", undefined, "The branch.");
    fs.flag(types.path, "out", undefined, "Where to write.");
    fs.string("note", "none", "A note.");
    fs.exclusive(fs.bool("fast", false, "Hurry."), fs.bool("safe", false, "Take care."));
  }

  run(@Rest("The files.") files: string[]) {
    return this.report(files);
  }
}

class Remote extends Reporting {
  Flags(fs: FlagSet) {
    super.Flags(fs);
    fs.bool("verbose", false, "Say more.", { short: "v", local: true });
  }

  run() {
    return this.report();
  }
}

class Exec extends Reporting {
  run(@Arg() target: string | undefined, @Rest() command: string[]) {
    return this.report(target, command);
  }
}

class Raw extends Reporting {
  run(@Rest() words: string[]) {
    return this.report(words);
  }
}

class Wipe extends Command {
  Flags(fs: FlagSet) {
    fs.bool("yes", false, "Do not ask.", { config: false });
  }

  async run() {
    await confirm(this.context, "Wipe it all?", { skip: "yes" });
    return `wiped; interactive: ${isInteractive(this.context)}`;
  }
}

class Count extends Command {
  async run(@Arg(types.int) last: number) {
    for (let number = 1; number <= last; number++) await emit(this.context, { number }, (row) => `#${row.number}`);
  }
}

class About extends Command {
  static description = "Tell of this command.";

  async run() {
    return (await helpOf(this.context)).includes("Tell of this command.");
  }
}

await new Application("store", "4.1.0", {
  style: "gnu",
  earlyFlags: true,
  looseNames: true,
  usageExitCode: 64,
  overview: "compact",
  flagOrder: "declared",
  envPrefix: "STORE",
  formatHelp: (text, command) => `${text}\nSee the page of ${command.name}.`,
})
  .root(Root)
  .rule(Put, "put", "[<file>...]", { group: "Files", effect: "write" })
  .rule(Remote, "remote")
  .rule(Remote, "remote add")
  .rule(Exec, "exec", "[<target>] [-- <command>...]")
  .rule(Raw, "raw", "[<word>...]", { raw: true })
  .group("admin", "Look after the store.", { aliases: ["a"], group: "Care" })
  .rule(Wipe, "admin wipe", "", { effect: "destroy" })
  .rule(lazy(async () => Count), "count", "<last>", { summary: "Count.", effect: "read" })
  .rule(About, "about")
  .plugin(config({ project: [".storerc.yaml", { file: "pyproject.toml", key: "tool.store" }], flag: { short: "c", env: "STORE_CONFIG" } }))
  .plugin(jsonOutput())
  .plugin(completion({ rule: { name: "shell", hidden: true } }))
  .plugin(docs({ date: "2026-01-31" }))
  .plugin(mcp({ exclude: ["admin"] }))
  .run();
