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
import { printable } from "../../../text/escape.js";
import type { ConfigOptions } from "../options.js";
import type { Shown } from "./list.js";
import type { ListedProfile } from "./profiles.js";

const loadCommands = defer(() => import("./index.js"));

/** Keeps a secret out of the usage error of a config command. */
export async function concealSecrets(error: unknown, app: PluginHost, context: Context): Promise<unknown> {
  const [group, name] = context.path;
  const isOurs = group === "config" && name !== "profile" && runInfo(context)?.origin === "plugin";
  return isOurs && error instanceof UsageError ? (await loadCommands()).conceal(error, app, context) : undefined;
}

/** Adds `config` and its subcommands. They are standalone, so that a bad setting or a missing flag cannot stop them. */
export function addCommands(app: PluginHost, { profiles }: ConfigOptions): void {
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

  const rule = addRule.bind(undefined, app);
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
  if (profiles) addProfileCommands(app);
  app.rule(class Settings {}, "config", "", { summary: "Show and change settings." });
}

/** The type of a profile's name. */
export function profileType(app: PluginHost): ValueType<string> {
  return {
    name: "string",
    parse: (text) => text,
    complete: async (_prefix, context: CompletionContext) => (await loadCommands()).completeProfile(app, context),
  };
}

function addProfileCommands(app: PluginHost): void {
  class ListCommand extends Command {
    async run(): Promise<ListedProfile[]> {
      return (await loadCommands()).profiles(this.context);
    }
  }
  class UseCommand extends Command {
    async run(name: string): Promise<void> {
      await (await loadCommands()).save(this.context, { profile: name });
    }
  }
  class DeleteCommand extends Command {
    async run(name: string): Promise<void> {
      await (await loadCommands()).removeProfile(this.context, name);
    }
  }

  const named = { params: [Arg(profileType(app), "The profile.")], strict: true };
  const format = (all: ListedProfile[]): string =>
    all.map(({ name, current }) => `${current ? "*" : " "} ${printable(name, Infinity)}`).join("\n");
  addRule(app, ListCommand, "profile list", "", { summary: "List the profiles.", format });
  addRule(app, UseCommand, "profile use", "<name>", { summary: "Choose the profile for later runs.", ...named });
  addRule(app, DeleteCommand, "profile delete", "<name>", { summary: "Remove a profile and its settings.", ...named });
  app.rule(class Profiles {}, "config profile", "", { summary: "List, choose and delete profiles." });
}

function addRule(app: PluginHost, Class: new () => Command, name: string, usage: string, options: RuleOptions): void {
  app.rule(Class, `config ${name}`, usage, { ...options, standalone: true });
}
