// A program of classes, with every plugin. Each command prints what it was given.
import {
  Application,
  Arg,
  Command,
  CommandError,
  DefinitionError,
  lazy,
  Params,
  Rest,
  types,
  UsageError,
  type ApplicationOptions,
  type CommandClass,
  type Flag,
  type FlagSet,
  type Lazy,
  type Middleware,
  type RuleOptions,
  type Variant,
} from "cmdrule";
import { analytics, completion, config, docs, jsonOutput, logger, mcp, prompts } from "cmdrule/plugins";
import type { AnalyticsEvent, AnalyticsOptions, ConfigOptions, LoggerOptions, McpOptions } from "cmdrule/plugins";

class Root {
  profile = "dev";

  Flags(fs: FlagSet) {
    fs.bind(this, "profile", "The settings.", { short: "p" });
    fs.count("verbose", "Say more.", { short: "v" });
  }
}

class Show extends Command {
  private fs!: FlagSet;

  Flags(fs: FlagSet) {
    this.fs = fs;
  }

  protected show(...args: unknown[]) {
    const flags: Record<string, unknown> = {};
    this.fs.visit(({ name, value, source }) => (flags[name] = [value, source]));
    return { path: this.context.path, args, flags, profile: this.context.parent(Root).profile };
  }
}

const backends = {
  mysql: { description: "A server.", flags: (fs: FlagSet) => ({ port: fs.int("port", 3306, "Port.") }) },
  file: { pinned: true, flags: (fs: FlagSet) => ({ path: fs.string("path", "", "Path.") }) },
} satisfies Record<string, Variant>;

class Build extends Show {
  static description = "Build.\n\nIt takes every type of flag.";
  static examples = ["tool build -retries 2 src"];

  Flags(fs: FlagSet) {
    super.Flags(fs);
    fs.bool("dry-run", false, "Change nothing.", { short: "d" });
    fs.bool("color", true, "Paint.", { aliases: ["colour"] });
    fs.string("prefix", "v", "Before a tag.", { placeholder: "text" });
    fs.string("token", undefined, "The key.", { secret: true, env: "TOKEN" });
    fs.int("retries", 0, "Attempts.", { short: "r" });
    fs.int("mode", 0o644, "Permissions.", { octal: true });
    fs.number("rate", 1, "Speed.", { deprecated: "use -wait" });
    fs.bigint("id", 0n, "An id.", { hidden: true });
    fs.duration("wait", 1000, "Patience.");
    fs.strings("tag", ["base"], "Tags.");
    fs.string("db.host", "", "The host.");
    fs.flag(types.list(types.int, { separator: "," }), "ids", [], "Ids.");
    fs.flag(types.choice("auto", "always", "never"), "pager", "never", "Page.", { implicit: "auto" });
    fs.flag(types.matching(/^[a-z]+$/), "slug", undefined, "A slug.");
    fs.flag(types.url, "url", undefined, "A URL.");
    fs.flag(types.path, "out", undefined, "A file.");
    fs.flag(types.json, "data", undefined, "Data.");
    fs.flag(types.variant(backends), "backend", undefined, "The store.");
    fs.flag((text) => text.toUpperCase(), "shout", undefined, "Capitals.");
    fs.exclusive(fs.bool("table", false, "As a table."), fs.bool("csv", false, "As CSV."));
    const user = fs.string("user", "", "Who.");
    fs.together(user, fs.string("realm", "", "Where."));
    fs.requires(fs.bool("sudo", false, "As root."), user);
  }

  run(@Arg("The folder.") folder = ".", @Rest() more: string[] = []) {
    return this.show(folder, more);
  }
}

class Migrate extends Show {
  Flags(fs: FlagSet) {
    super.Flags(fs);
    fs.string("to", undefined, "The schema.", { required: true });
    fs.atLeastOne(fs.bool("all", false, "All."), fs.int("steps", 0, "Some."));
  }

  @Params(Arg(types.choice("up", "down")), Rest(types.number))
  run(direction: "up" | "down", weights: number[]) {
    return this.show(direction, weights);
  }
}

class Words extends Show {
  run(...args: unknown[]) {
    return this.show(...args);
  }
}

class End {
  code!: Flag<number>;

  Flags(fs: FlagSet) {
    this.code = fs.int("code", 3, "The exit code.");
  }

  run(how: string) {
    if (how === "usage") throw new UsageError("wrong", { code: "conflict" });
    if (how === "command") throw new CommandError("failed", { exitCode: this.code.value });
    if (how === "definition") throw new DefinitionError("faulty");
    if (how === "error") throw new Error("broken");
    return { number: this.code.value, false: false, true: true, text: "text", bigint: 7n, nothing: null }[how];
  }
}

const migrate: Lazy<typeof Migrate> = lazy(async () => ({ default: Migrate }));
const guarded: Middleware = (context, next) => (context.env.LOCKED ? 9 : next());
const words: CommandClass = Words;
const wrapping: RuleOptions<CommandClass> = { interspersed: false, use: [guarded] };
const options: ApplicationOptions = { description: "A tool.", envPrefix: "TOOL", create: (Class) => new Class() };

const events: AnalyticsEvent[] = [];
const reporting: AnalyticsOptions = { send: (event) => events.push(event) };
const logging: LoggerOptions = { write: () => {} };
const settings: ConfigOptions = { files: ["none.toml"] };
const serving: McpOptions = { commands: ["build"] };

const app = new Application("tool", "1.2.3", { ...options, style: process.env.GNU ? "gnu" : "go" })
  .root(Root)
  .rule(Build, "build", "[<folder>] [<more>...]", { default: true, aliases: ["b"] })
  .group("db", "The database.")
  .rule(migrate, "db migrate", "<direction> [<weight>...]", { summary: "Migrate." })
  .rule(words, "exec", "<word>...", wrapping)
  .rule(words, "pass", "[<word>...]", { keepUnknown: true, hidden: true })
  .rule(words, "loose", "<a> <b>", { strict: false, deprecated: true })
  .rule(words, "alone", "<n>", { standalone: true, params: [Arg(types.bigint)] })
  .rule(End, "end", "<how>")
  .rule(End, "print", "<how>", { printResult: true })
  .topic("syntax", "How to write.")
  .use((_context, next) => next());
for (const plugin of [config(settings), jsonOutput(), prompts(), completion(), docs(), mcp(serving)])
  app.plugin(plugin);
app.plugin(logger(logging)).plugin(analytics(reporting));

await app.check();
const exitCode = await app.run();
if (process.env.EVENTS) console.log(JSON.stringify([exitCode, events.map(({ command, flags }) => [command, flags])]));
