// The commands that plugins give for one line. They go into a copy of the program, so that no other line sees them.
import { classIn, type Lazy } from "../commands/lazy.js";
import type { CommandNode } from "../commands/node.js";
import type { PluginHost, Provider } from "../commands/plugin.js";
import type { Program } from "../commands/program.js";
import { CommandTree } from "../commands/tree.js";
import { DefinitionError, messageOf } from "../errors.js";
import type { Environment } from "../host/host.js";
import { defer } from "../promises.js";
import { wordsOf } from "../text/words.js";

/** Makes the host through which a plugin sees a program, and adds to a tree. */
type HostMaker = (program: Program, tree: CommandTree) => PluginHost;

/** Whether any plugin may provide commands. */
export function hasProviders({ plugins }: Program): boolean {
  for (const { plugin } of plugins.values()) if (typeof plugin.provide === "function") return true;
  return false;
}

/** What the plugins provide in an environment. */
export async function providersIn({ plugins }: Program, env: Environment): Promise<Provider[]> {
  const providers: Provider[] = [];
  for (const { plugin } of plugins.values())
    if (typeof plugin.provide === "function") providers.push(...(await plugin.provide({ env })));
  return providers;
}

/** A program with the commands of some providers. */
export function withProviders(base: Program, providers: readonly Provider[], hostOf: HostMaker): Program {
  if (!providers.length) return base;
  const tree = CommandTree.copyOf(base);
  const program: Program = { ...base, base, root: tree.root, aliases: tree.aliases, plugins: new Map() };
  const app = hostOf(program, tree);
  for (const [name, { plugin }] of base.plugins) program.plugins.set(name, { plugin, app });
  for (const provider of providers) {
    const installed = defer(async () => {
      const own = new CommandTree({ ...base.options, builtinCommands: false });
      (await provider.load()).install?.(hostOf(program, own));
      return own.root;
    });
    for (const command of provider.commands) {
      try {
        tree.addProvided(classOf(command.name, installed), command, provider);
      } catch (error) {
        // Its rule no longer fits the program, as when a group has gained a default of its own.
        if (!(error instanceof DefinitionError)) throw error;
      }
    }
  }
  return program;
}

function classOf(name: string, installed: () => Promise<CommandNode>): Lazy {
  return {
    async load() {
      try {
        let node: CommandNode | undefined = await installed();
        for (const word of wordsOf(name)) node = node?.children?.get(word);
        if (node?.kind !== "command" || node.origin !== "user")
          throw new Error("its plugin does not give it to add or folder");
        return node.Class ?? classIn(await node.lazy?.load());
      } catch (cause) {
        throw new DefinitionError(`it cannot be loaded: ${messageOf(cause)}`, { cause });
      }
    },
  };
}
