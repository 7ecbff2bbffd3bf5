// The config commands, as rules. What they do is loaded when one of them runs.
import {
  Arg,
  Command,
  Rest,
  runInfo,
  table,
  UsageError,
  type CompletionContext,
  type Context,
  type PluginHost,
  type RuleOptions,
  type ValueType,
} from "../../../index.js";
import { defer } from "../../../promises.js";
import type { Shown } from "./list.js";

const loadCommands = defer(() => import("./index.js"));

/** Keeps a secret out of the usage error of a config command. */
export async function concealSecrets(error: unknown, app: PluginHost, context: Context): Promise<unknown> {
  const isOurs = context.path[0] === "config" && runInfo(context)?.origin === "plugin";
  return isOurs && error instanceof UsageError ? (await loadCommands()).conceal(error, app, context) : undefined;
}

/** Adds `config` and its subcommands. They are standalone, so that a bad setting or a missing flag cannot stop them. */
export function addCommands(app: PluginHost): void {
  const key: ValueType<string> = {
    name: "value",
    parse: (text) => text,
    complete: async (prefix, context: CompletionContext) => (await loadCommands()).completeKey(app, prefix, context),
  };
  const value: ValueType<string> = {
    name: "value",
    parse: (text) => text,
    complete: async (prefix, context: CompletionContext) => (await loadCommands()).completeValue(app, prefix, context),
  };

  class SetCommand extends Command {
    async run(name: string, words: string[]): Promise<void> {
      await (await loadCommands()).set(this.context, name, words);
    }
  }
  class UnsetCommand extends Command {
    async run(name: string): Promise<void> {
      await (await loadCommands()).save(this.context, { [name]: null });
    }
  }
  class GetCommand extends Command {
    async run(name: string): Promise<void> {
      await (await loadCommands()).get(this.context, name);
    }
  }
  class ListCommand extends Command {
    async run(): Promise<Shown[]> {
      return (await loadCommands()).list(this.context);
    }
  }
  class PathCommand extends Command {
    async run(): Promise<string> {
      return (await loadCommands()).path(this.context);
    }
  }

  const rule = (Class: new () => Command, name: string, usage: string, options: RuleOptions): void =>
    app.rule(Class, `config ${name}`, usage, { ...options, standalone: true });
  const keyMark = Arg(key, "The setting, as in host or db.migrate.tag.");
  const valueMark = Rest(value, "Its value, as on the command line. For a secret, - reads stdin.");
  rule(SetCommand, "set", "<key> <value>...", {
    summary: "Store a setting.",
    params: [keyMark, valueMark],
    strict: true,
  });
  rule(UnsetCommand, "unset", "<key>", { summary: "Remove a setting.", params: [keyMark], strict: true });
  rule(GetCommand, "get", "<key>", {
    summary: "Print the value that a run would get.",
    params: [keyMark],
    strict: true,
  });
  rule(ListCommand, "list", "", { summary: "List the settings from files and variables.", format: table() });
  rule(PathCommand, "path", "", { summary: "Print the file that set writes.", format: String });
  app.rule(class Settings {}, "config", "", { summary: "Show and change settings." });
}
