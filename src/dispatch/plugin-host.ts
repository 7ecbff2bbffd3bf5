import type { Context } from "../commands/context.js";
import { childrenOf, isLoaded, type CommandNode } from "../commands/node.js";
import type { CommandOutline, PluginHost } from "../commands/plugin.js";
import type { Program } from "../commands/program.js";
import type { CommandTree } from "../commands/tree.js";
import { defer } from "../defer.js";
import { ProcessHost } from "../host/process-host.js";
import { Trail, trailOf } from "../routing/trail.js";

/** Loads the code that describes a program. */
export const loadDescribe = defer(() => import("../inspect/describe.js"));
const loadLocate = defer(() => import("../inspect/locate.js"));

/** The application as its plugins see it. */
export function pluginHost(program: Program, tree: CommandTree): PluginHost {
  const trailBeside = (context: Context): Trail => new Trail(program, trailOf(context)?.host ?? new ProcessHost());
  return {
    name: program.name,
    version: program.version,
    rule: (command, name, usage = "", options = {}) => tree.addCommand(command, name, usage, options, "plugin"),
    async describe(context, { load = true } = {}) {
      const { describeProgram } = await loadDescribe();
      return describeProgram(trailBeside(context), { enters: (node) => load || isLoaded(node) });
    },
    outline: () => outlineOf(program.root),
    locate: async (words, context) => (await loadLocate()).locate(trailBeside(context), words),
  };
}

function outlineOf(node: CommandNode): CommandOutline {
  const own = node.children ? childrenOf(node).filter(({ origin }) => origin === "user") : [];
  return { name: node.name, loaded: isLoaded(node), commands: own.map(outlineOf) };
}
