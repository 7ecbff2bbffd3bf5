// Tries an extension's commands in the program, and learns what must be saved of them.
import {
  Application,
  type CommandOutline,
  type Context,
  type Plugin,
  type PluginHost,
  type ProvidedCommand,
  type Provider,
} from "../../index.js";
import { isPromise } from "../../promises.js";
import { quote } from "../../text/escape.js";
import { commandsIn } from "../shared/commands-in.js";

/** The commands of a plugin, as they are once they stand beside the program's and those of other providers. It throws for one that cannot. */
export async function commandsOf(
  name: string,
  plugin: Plugin,
  others: readonly Provider[],
  app: PluginHost,
  context: Context,
): Promise<ProvidedCommand[]> {
  const { separator } = await app.describe(context, { load: false, providers: [] });
  const names = namesIn(plugin, app, separator);
  const candidate: Provider = {
    name,
    label: name,
    commands: names.map((one) => ({ name: one })),
    load: () => plugin,
    onFault(fault) {
      throw fault;
    },
  };
  const all = commandsIn(await app.describe(context, { providers: [...others, candidate] }));
  // What the plugins refuse without the extension is not its fault.
  const faultWith = (providers: readonly Provider[]): Promise<unknown> =>
    app.describe(context, { providers, check: true }).then(
      () => undefined,
      (fault: unknown) => fault,
    );
  const fault = await faultWith([...others, candidate]);
  if (fault && !(await faultWith(others))) throw fault;
  return names.map((one) => {
    const command = all.find(({ path, provider }) => path.join(" ") === one && provider === name);
    const isAlias = all.some(({ path, aliases }) => aliases.some((alias) => path.with(-1, alias).join(" ") === one));
    if (!command || isAlias)
      throw new Error(`the name ${quote(one)} is taken, or is not in a group of the program's or of its own`);
    const { usage, summary, aliases, group, hidden, deprecated, fallback, raw, path } = command;
    if (path.length === 1 && (command.default || fallback))
      throw new Error(`${quote(one)} would run for lines that do not name it; drop its default or fallback`);
    return {
      name: one,
      usage,
      options: { summary, aliases, group, hidden, deprecated, default: command.default, fallback, raw },
    };
  });
}

/** The names that a plugin registers, each before those nested in it. No command is built for this. */
function namesIn(plugin: Plugin, { name, version }: PluginHost, separator: string | undefined): string[] {
  let outline: CommandOutline | undefined;
  const install = (app: Required<PluginHost>): void => {
    const returned: unknown = plugin.install?.({
      ...app,
      rule() {
        throw new Error("an extension adds its commands with add or folder, and not with rule");
      },
      // So that a command is told from a word that only holds others.
      add: (command, words) => app.add(typeof command === "function" ? { load: async () => command } : command, words),
    });
    if (isPromise(returned)) throw new Error("its install is async; make it synchronous");
    outline = app.outline();
  };
  new Application(name, version, { separator, builtinCommands: false }).plugin({ name: "trial", install });
  if (!outline?.loaded) throw new Error("an extension cannot be the root command; give each command a name");
  const below = ({ commands }: CommandOutline, path: string[]): string[] =>
    commands.flatMap((child) => [
      ...(child.loaded ? [] : [[...path, child.name].join(" ")]),
      ...below(child, [...path, child.name]),
    ]);
  const names = below(outline, []);
  if (!names.length) throw new Error("it adds no command");
  return names;
}
